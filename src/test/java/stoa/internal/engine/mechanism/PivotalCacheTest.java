package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Lottery;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

class PivotalCacheTest {
  /** No type chooses here, so only the lists are remembered. */
  @Test
  void aLotteryOfRememberedListsIsTheOneThatWouldBeWorkedOut() {
    Scenario scenario =
        ScenarioReader.read(BundledFiles.SCENARIOS.named("taxi-day"), warning -> {});
    var pivotal =
        new Pivotal(new Shadow(Planner.DEFAULT.plan(scenario), Scaling.PAPER), Margins.WIDE);
    var random = new SplittableRandom(1);
    int[] shelf = scenario.listing().at(1);
    for (int round = 0; round < 3000; round++) {
      int step = random.nextInt(1, 40) * 25;
      var stock =
          new Stock(
              scenario.items().stream()
                  .mapToInt(item -> random.nextInt(item.supply() + 1))
                  .toArray());
      assertThat(PostedLottery.of(pivotal.lottery(step, stock), shelf))
          .isEqualTo(PostedLottery.of(pivotal.uncached(step, stock), shelf));
    }
  }

  /** The wide market has far more stocks than the cache has room for. */
  @ParameterizedTest
  @CsvSource({"4,5,12,3", "45,2,1,2"})
  void aRememberedLotteryIsTheOneThatWouldBeWorkedOut(
      int items, int supply, int buyers, int types) {
    Scenario scenario =
        new RandomMarket(items, buyers, types, supply, supply, Valuation.TIED, false)
            .generate("cached", Graph.er(1), 1);
    var edges = new Edges(scenario);
    double[] spread = new double[edges.columns()];
    Arrays.fill(spread, 1e-3);
    var pivotal =
        new Pivotal(
            new Shadow(
                new Plan(edges, Solver.SWEEP, spread, new double[edges.rows()]), Scaling.PAPER),
            Margins.WIDE);
    var random = new SplittableRandom(1);
    int[] shelf = scenario.listing().at(1);
    for (int round = 0; round < 6000 / items; round++) {
      int step = random.nextInt(1, buyers + 1);
      var stock =
          new Stock(
              IntStream.range(0, items)
                  .map(item -> item % 20 < 2 ? random.nextInt(supply + 1) : supply)
                  .toArray());
      Lottery first = pivotal.lottery(step, stock);
      assertThat(PostedLottery.of(first, shelf))
          .isEqualTo(PostedLottery.of(pivotal.uncached(step, stock), shelf));
      assertThat(pivotal.lottery(step, stock)).isSameAs(first);
    }
  }
}
