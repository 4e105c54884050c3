package stoa.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Scenario;

/**
 * The bundled scenarios whose answers were computed elsewhere, and small markets written in place.
 */
public final class Cases {
  private static final Map<String, Plan> PLANS = new ConcurrentHashMap<>();

  private Cases() {}

  public static Plan plan(String name) {
    return PLANS.computeIfAbsent(
        name,
        unused ->
            Planner.DEFAULT.plan(
                ScenarioReader.read(BundledFiles.SCENARIOS.named(name), warning -> {})));
  }

  /** Reads a scenario written with single quotes. */
  public static Scenario parse(String json) {
    return ScenarioReader.read(TextSource.of("test", json.replace('\'', '"')), warning -> {});
  }

  public static MechanismFactory factory(Scenario scenario) {
    return new MechanismFactory(Planner.DEFAULT.plan(scenario));
  }

  public static Policy posted(MechanismFactory factory, String preset) {
    return new Policy.Posted(preset, factory.build(Presets.named(preset)).mechanism());
  }

  public static Policy autoWithoutPhilosopher(MechanismFactory factory) {
    List<Preset> candidates =
        Presets.named("auto").candidates().stream()
            .filter(each -> each.algorithm() != Algorithm.PHILOSOPHER)
            .toList();
    return new Policy.Posted(
        "auto",
        factory
            .build(new Preset("auto", "", Algorithm.AUTO, Scaling.NONE, candidates))
            .mechanism());
  }

  public static double exactWelfare(MechanismFactory factory, Policy contestant) {
    var exact = new ExactEvaluation(factory.plan().edges());
    assertThat(exact.covers(contestant)).isTrue();
    return exact.evaluate(contestant).welfare();
  }

  public static double exactWelfare(MechanismFactory factory, String preset) {
    return exactWelfare(factory, posted(factory, preset));
  }

  /** A small random market with up to three types a step. */
  public static Scenario random(long seed, Valuation values, int mostSupply) {
    var random = new SplittableRandom(seed);
    int items = random.nextInt(2, mostSupply > 1 ? 5 : 8);
    int buyers = random.nextInt(items, 3 * items * (mostSupply + 1) / 2 + 1);
    return new RandomMarket(items, buyers, random.nextInt(1, 4), 1, mostSupply, values, false)
        .generate("random-" + seed, Graph.er(random.nextDouble(0.3, 0.9)), seed);
  }

  /** What a preset expects for the scenario's objective. */
  public static double exactScore(MechanismFactory factory, String preset) {
    return new ExactEvaluation(factory.plan().edges())
        .evaluate(posted(factory, preset))
        .of(factory.plan().scenario().objective());
  }
}
