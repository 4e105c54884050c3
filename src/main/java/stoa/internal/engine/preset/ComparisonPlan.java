package stoa.internal.engine.preset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import stoa.internal.engine.itemwise.IronedMarket;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.plan.FluidAllocation;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.PolicyComparer;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** The policies of a comparison, with notes on those that were left out or chosen. */
public final class ComparisonPlan {
  /** The name under which the shadow itself takes part. */
  public static final String SHADOW = "shadow";

  private static final String SINGLE_ITEMS =
      "the paper's mechanisms and balanced match each buyer to one item, and this market has"
          + " bundles";

  private final MechanismFactory factory;
  private final List<Policy> policies = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Double> guarantees = new LinkedHashMap<>();
  private final Map<String, String> choices = new LinkedHashMap<>();

  public ComparisonPlan(MechanismFactory factory) {
    this.factory = factory;
  }

  /** Adds a mechanism that must apply. */
  public void add(Preset preset) {
    BuiltMechanism built = factory.build(preset);
    add(new Policy.Posted(preset.name(), built.mechanism()));
    factory.guarantee(preset).ifPresent(share -> guarantees.put(preset.name(), share));
    if (preset.algorithm() == Algorithm.AUTO) {
      choices.put(preset.name(), built.preset().name());
    }
    noteOnce(factory.caveat(built.preset()));
    if (!built.note().isEmpty()) {
      notes.add(built.note());
    }
  }

  public void add(Policy policy) {
    BadInput.unless(
        policies.stream().noneMatch(each -> each.name().equals(policy.name())),
        "the mechanism " + Names.quote(policy.name()) + " is named twice");
    policies.add(policy);
  }

  /** Adds a mechanism, or a note on why it does not apply. */
  public void offer(Preset preset) {
    try {
      add(preset);
    } catch (Inapplicable unsuited) {
      boolean singleItems =
          factory.plan().scenario().hasBundles() && preset.algorithm().matchesSingleItems();
      noteOnce("left out: " + (singleItems ? SINGLE_ITEMS : unsuited.getMessage()));
    }
  }

  private void noteOnce(String note) {
    if (!note.isEmpty() && !notes.contains(note)) {
      notes.add(note);
    }
  }

  public void addShadow() {
    add(new Policy.Shadowed(SHADOW, factory.shadow(Scaling.PAPER)));
  }

  public List<Policy> policies() {
    return List.copyOf(policies);
  }

  /** The share of the LP bound that is proved, for those mechanisms that have a proof. */
  public Map<String, Double> guarantees() {
    return Collections.unmodifiableMap(guarantees);
  }

  /** For each row that is a choice among mechanisms, such as auto, the one that it chose. */
  public Map<String, String> choices() {
    return Collections.unmodifiableMap(choices);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Runs the comparison; {@code actual} is the factory of the scenario that buyers come from. */
  public Comparison compare(MechanismFactory actual, Sampler sampler, boolean exactly) {
    return compare(actual, sampler, exactly, sampler.affordableProphetRuns());
  }

  public Comparison compare(
      MechanismFactory actual, Sampler sampler, boolean exactly, long prophetRuns) {
    var notes = new ArrayList<>(this.notes);
    Scenario planned = sampler.actual().planned();
    if (sampler.scenario().steps() != planned.steps()) {
      notes.add(
          "the buyers who come have %d steps, spread over the %d that were planned"
              .formatted(sampler.scenario().steps(), planned.steps()));
    }
    if (sampler.actual().randomOrder()) {
      notes.add(
          "buyers come in a random order, so the bound is the fluid LP's, which holds in any");
      Scenario buyers = sampler.scenario();
      double welfare = FluidAllocation.expected(buyers, Progress.NONE).bound();
      double bound =
          buyers.objective() == Objective.WELFARE
              ? welfare
              : FluidAllocation.expected(IronedMarket.of(buyers), Progress.NONE).bound();
      return new PolicyComparer(
              sampler, actual.plan().edges(), policies(), exactly, notes, prophetRuns)
          .compare(welfare, bound, OptionalDouble.empty(), null);
    }
    Philosopher posted = actual.philosopherIfAffordable();
    if (posted != null && posted.optimum() < actual.optimum().orElse(0) * (1 - 1e-7)) {
      notes.add(
          "the best online policy sees each buyer's type; no prices for single items do quite as"
              + " well here, and the row philosopher has the best that do");
    }
    var comparer =
        new PolicyComparer(sampler, actual.plan().edges(), policies(), exactly, notes, prophetRuns);
    return comparer.compare(
        actual.plan().upperBound(),
        actual.bound(),
        actual.optimum(),
        actual.philosopherIfAffordable());
  }
}
