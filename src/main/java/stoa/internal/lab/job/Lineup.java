package stoa.internal.lab.job;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.Presets;
import stoa.internal.market.Inapplicable;

/** The mechanisms of a backtest. Which is recommended follows from the scenario alone. */
final class Lineup {
  final List<Policy.Posted> policies;
  final List<String> notes;
  final Policy.Posted recommended;

  /** The first fixed price among the policies, or else the best one; null if there is none. */
  final Policy.@Nullable Posted baseline;

  Lineup(MechanismFactory factory, List<Preset> named) {
    var plan = new ComparisonPlan(factory);
    List<Preset> presets = named.isEmpty() ? Presets.compared() : named;
    presets.forEach(named.isEmpty() ? plan::offer : plan::add);
    policies = plan.policies().stream().map(Policy.Posted.class::cast).toList();
    notes = plan.notes();
    List<Preset> running =
        presets.stream()
            .filter(
                preset -> policies.stream().anyMatch(policy -> policy.name().equals(preset.name())))
            .toList();
    recommended = policy(recommend(factory, running));
    baseline =
        first(running, Algorithm.FIXED).map(this::policy).orElseGet(() -> bestFixed(factory));
  }

  /** What {@code auto} chooses; if it does not take part, what it would choose among the rest. */
  private static Preset recommend(MechanismFactory factory, List<Preset> running) {
    if (running.size() == 1) {
      return running.get(0);
    }
    Preset auto =
        first(running, Algorithm.AUTO)
            .orElse(new Preset("auto", "", Algorithm.AUTO, Scaling.NONE, running));
    try {
      Preset chosen = factory.build(auto).preset();
      return running.contains(chosen) ? chosen : auto;
    } catch (Inapplicable onlyLargeOptima) {
      return running.get(0);
    }
  }

  private static Optional<Preset> first(List<Preset> presets, Algorithm algorithm) {
    return presets.stream().filter(preset -> preset.algorithm() == algorithm).findFirst();
  }

  private Policy.Posted policy(Preset preset) {
    return policies.stream()
        .filter(policy -> policy.name().equals(preset.name()))
        .findFirst()
        .orElseThrow();
  }

  private static Policy.@Nullable Posted bestFixed(MechanismFactory factory) {
    try {
      return new Policy.Posted("fixed", factory.build(Presets.named("fixed")).mechanism());
    } catch (Inapplicable tooLarge) {
      return null;
    }
  }
}
