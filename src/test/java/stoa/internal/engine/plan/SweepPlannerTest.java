package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

class SweepPlannerTest {
  private static final double GAP = Planner.DEFAULT_GAP;
  private static final Planner SWEEP = new Planner(Solver.SWEEP, GAP);

  @ParameterizedTest
  @CsvFileSource(resources = "/expected.csv", numLinesToSkip = 1)
  void reachesTheKnownOptimumAtAnyScale(String name, double optimum) {
    for (double factor : new double[] {1, 1e-9, 1e9}) {
      Plan plan =
          new Planner(Solver.SWEEP, 1e-7).plan(Markets.times(factor, Markets.bundled(name)));
      Checks.assertSound(plan, 1e-7);
      assertThat(plan.value()).isCloseTo(optimum * factor, withinPercentage(1e-4));
    }
  }

  @Test
  void agreesWithTheSimplexOnDegenerateMarkets() {
    for (int seed = 0; seed < 600; seed++) {
      Scenario market = Markets.small(seed);
      Plan exact = new Planner(Solver.SIMPLEX, 0).plan(market);
      Plan swept = SWEEP.plan(market);
      Checks.assertSound(swept, GAP);
      assertThat(swept.value())
          .as(market.name())
          .isBetween(exact.value() * (1 - GAP), exact.upperBound() * (1 + 1e-12));
      assertThat(swept.upperBound())
          .as(market.name())
          .isGreaterThanOrEqualTo(exact.value() * (1 - 1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(Valuation.class)
  void needsNoTuningForTheShapeOfAMarket(Valuation valuation) {
    Checks.assertSound(SWEEP.plan(Markets.random(100, 250, 2, 1, valuation)), GAP);
    Checks.assertSound(SWEEP.plan(Markets.random(8, 500, 6, 25, valuation)), GAP);
    Checks.assertSound(SWEEP.plan(Markets.random(1, 2000, 3, 65, valuation)), GAP);
  }

  @Test
  void keepsUpWithRareFortunesAmongCommonBuyers() {
    Scenario plain = Markets.random(20, 200, 1, 1, Valuation.UNIFORM);
    var buyers = new ArrayList<DemandPeriod>();
    for (DemandPeriod period : plain.buyers()) {
      double rarity = Math.pow(10, buyers.size() % 10);
      buyers.add(
          new DemandPeriod(
              period.id(),
              1,
              List.of(new BuyerType("1", 0.5 / rarity, period.valuesOf(0).times(rarity)))));
    }
    Checks.assertSound(SWEEP.plan(new Scenario("fortunes", plain.items(), buyers)), GAP);
  }

  @Test
  void givesTheSamePlanOnOneThreadAndOnTwo() {
    var edges = new Edges(Markets.random(400, 600, 2, 1, Valuation.UNIFORM));
    assertThat(ItemBlock.split(edges, new Tolls(edges))).hasSize(2);
    Plan alone = new SweepPlanner(edges, false).plan(GAP, () -> true, Progress.NONE);
    Plan shared = new SweepPlanner(edges, true).plan(GAP, () -> true, Progress.NONE);
    Checks.assertSound(shared, GAP);
    assertThat(allocation(shared)).isEqualTo(allocation(alone));
    assertThat(shared.upperBound()).isEqualTo(alone.upperBound());
  }

  @Test
  void endsEvenWhenAskedForNoGapAtAll() {
    for (int seed = 0; seed < 20; seed++) {
      Checks.assertSound(new Planner(Solver.SWEEP, 0).plan(Markets.small(seed)), 1e-6);
    }
  }

  private static double[] allocation(Plan plan) {
    return IntStream.range(0, plan.edges().columns()).mapToDouble(plan::allocation).toArray();
  }
}
