package stoa.internal.lab.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.engine.simulation.RunningMean;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * A family of markets of 10 items and 30 buyers, on which MAGNOLIA (Hayderi, Saberi, Vitercik and
 * Wikum, 2024) was measured.
 *
 * @param magnolia its share of the prophet, from a run stored in its repository
 */
public record PublishedFamily(String name, Graph graph, double magnolia) {
  private static final int PROPHET_RUNS = 2000;

  /** The families; the last needs the gMission data and is left out without it. */
  public static List<PublishedFamily> all(@Nullable Graph gmission) {
    var families =
        new ArrayList<>(
            List.of(
                new PublishedFamily("er 0.25", Graph.er(0.25), 0.921),
                new PublishedFamily("er 0.5", Graph.er(0.5), 0.922),
                new PublishedFamily("er 0.75", Graph.er(0.75), 0.929),
                new PublishedFamily("ba 4", Graph.ba(4), 0.922),
                new PublishedFamily("ba 8", Graph.ba(8), 0.928),
                new PublishedFamily("geom 0.15", Graph.geom(0.15), 0.966),
                new PublishedFamily("geom 0.5", Graph.geom(0.5), 0.935)));
    if (gmission != null) {
      families.add(new PublishedFamily("gmission", gmission, 0.949));
    }
    return families;
  }

  /** Each preset's expected welfare over the prophet's, as a mean over this many drawn markets. */
  public List<Estimate> shares(List<Preset> presets, int markets, long seed, Planner planner) {
    List<List<Double>> byMarket =
        Parallel.map(
            markets,
            Runtime.getRuntime().availableProcessors(),
            market -> sharesOn(presets, Seeds.GENERATOR.stream(seed, market).nextLong(), planner));
    return IntStream.range(0, presets.size())
        .mapToObj(
            preset -> {
              var mean = new RunningMean();
              byMarket.forEach(shares -> mean.add(shares.get(preset)));
              return mean.estimate();
            })
        .toList();
  }

  private List<Double> sharesOn(List<Preset> presets, long seed, Planner planner) {
    Scenario scenario = new RandomMarket(10, 30).generate(name, graph, seed);
    var factory = new MechanismFactory(planner.plan(scenario));
    var comparisonPlan = new ComparisonPlan(factory);
    presets.forEach(comparisonPlan::add);
    Comparison comparison =
        comparisonPlan.compare(
            factory,
            new Sampler(scenario, BuyerStrategy.truthful(), seed, PROPHET_RUNS, 1, Progress.NONE),
            true);
    double prophet = comparison.prophet().welfare().mean();
    return comparison.results().stream()
        .map(result -> prophet > 0 ? result.takings().welfare() / prophet : 1)
        .toList();
  }
}
