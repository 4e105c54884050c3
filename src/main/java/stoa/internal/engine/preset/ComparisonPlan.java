package stoa.internal.engine.preset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.PolicyComparer;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;

/** The contestants of a comparison, with notes on those that were left out or chosen. */
public final class ComparisonPlan {
  /** The name under which the shadow itself takes part. */
  public static final String SHADOW = "shadow";

  private final MechanismFactory catalog;
  private final List<Policy> contestants = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Double> guarantees = new LinkedHashMap<>();

  public ComparisonPlan(MechanismFactory catalog) {
    this.catalog = catalog;
  }

  /** Adds a mechanism that must apply. */
  public void add(Preset preset) {
    BuiltMechanism built = catalog.build(preset);
    add(new Policy.Posted(preset.name(), built.mechanism()));
    catalog.guarantee(built.preset()).ifPresent(share -> guarantees.put(preset.name(), share));
    if (!built.note().isEmpty()) {
      notes.add(built.note());
    }
  }

  public void add(Policy contestant) {
    BadInput.unless(
        contestants.stream().noneMatch(each -> each.name().equals(contestant.name())),
        "the mechanism " + Names.quote(contestant.name()) + " is named twice");
    contestants.add(contestant);
  }

  /** Adds a mechanism, or a note on why it does not apply. */
  public void offer(Preset preset) {
    try {
      add(preset);
    } catch (Inapplicable unsuited) {
      notes.add("left out: " + unsuited.getMessage());
    }
  }

  public void addShadow() {
    add(new Policy.Yardstick(SHADOW, catalog.shadow(Scaling.PAPER)));
  }

  public List<Policy> contestants() {
    return List.copyOf(contestants);
  }

  /** The share of the LP bound that is proved, for those mechanisms that have a proof. */
  public Map<String, Double> guarantees() {
    return Collections.unmodifiableMap(guarantees);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Runs the comparison; {@code actual} is the catalog of the scenario that buyers come from. */
  public Comparison compare(MechanismFactory actual, Sampler sampler, boolean exactly) {
    var tournament =
        new PolicyComparer(sampler, actual.plan().edges(), contestants(), exactly, notes);
    return tournament.compare(actual.plan().upperBound(), actual.philosopherIfAffordable());
  }
}
