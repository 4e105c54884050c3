package stoa;

import java.security.SecureRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Presets;
import stoa.internal.files.TextSource;

/** A planned scenario. Any number of threads may open markets from it. */
public final class Plan {
  private final MechanismFactory factory;

  Plan(MechanismFactory factory) {
    this.factory = factory;
  }

  /** A certified bound: no online policy has a higher expected welfare. */
  public double upperBound() {
    return factory.plan().upperBound();
  }

  /**
   * How far the plan's value is below the bound, as a share of it. Guarantees shrink by as much.
   */
  public double gap() {
    return factory.plan().gap();
  }

  /**
   * Opens a market whose draws nobody can foresee.
   *
   * @param preset a bundled mechanism's name, such as {@code pivotal}, or its preset as JSON
   */
  public Market open(String preset) {
    return open(preset, new SecureRandom()::nextLong);
  }

  /** Opens a market whose draws follow from a seed, for a repeatable experiment. */
  public Market open(String preset, long seed) {
    return open(preset, Seeds.SELLER.stream(seed, 0));
  }

  private Market open(String preset, UniformRandomProvider random) {
    return new Market(factory.plan().scenario(), policy(preset).mechanism(), random);
  }

  /** Starts a comparison of mechanisms on this scenario. */
  public Simulation simulation() {
    return new Simulation(this, factory.plan().edges());
  }

  synchronized Policy.Posted policy(String preset) {
    Preset read =
        preset.strip().startsWith("{")
            ? Presets.read(TextSource.of("preset", preset))
            : Presets.named(preset);
    return new Policy.Posted(read.name(), factory.build(read).mechanism());
  }

  synchronized @Nullable Philosopher philosopher() {
    return factory.philosopherIfAffordable();
  }
}
