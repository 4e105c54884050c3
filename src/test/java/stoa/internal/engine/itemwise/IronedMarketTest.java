package stoa.internal.engine.itemwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.TieRule;
import stoa.internal.testing.Cases;

class IronedMarketTest {
  private static final int DEAREST = 8;

  /** Revenue is 2.5 at a price of 10, 1.875 at 5, 3 at 4, and 1 at 1. */
  @Test
  void typesBecomeTheRisingPiecesOfTheHull() {
    Scenario scenario =
        Cases.parse(
            """
            {'items': [{'id': 'a'}], 'buyers': [{'types': [
              {'probability': 0.25, 'values': {'a': 1}}, {'probability': 0.125, 'values': {'a': 5}},
              {'probability': 0.25, 'values': {'a': 10}}, {'probability': 0.375, 'values': {'a': 4}}]}]}
            """);
    assertThat(IronedMarket.of(scenario).buyerAt(1).types())
        .extracting(BuyerType::probability, type -> type.values().amount(0))
        .containsExactly(tuple(0.25, 10.0), tuple(0.5, 1.0));
  }

  @Test
  void theRevenueBoundIsNeverBelowBruteForce() {
    int tighter = 0;
    for (int seed = 0; seed < 60; seed++) {
      Scenario scenario = twoItems(new SplittableRandom(seed));
      double bound = Cases.factory(scenario.aimingAt(Objective.REVENUE)).bound();
      assertThat(bound).as("seed %s", seed).isGreaterThanOrEqualTo(bestRevenue(scenario) - 1e-9);
      tighter += bound < 0.95 * Cases.factory(scenario).bound() ? 1 : 0;
    }
    assertThat(tighter).isGreaterThan(20);
  }

  private static Scenario twoItems(SplittableRandom random) {
    var periods = new ArrayList<DemandPeriod>();
    for (int period = 0; period < 3; period++) {
      var types = new ArrayList<BuyerType>();
      for (int type = 0; type < 5; type++) {
        double value = random.nextInt(1, DEAREST + 1);
        BuyerValues values =
            switch (random.nextInt(7)) {
              case 0 -> BuyerValues.of(Amounts.of(new int[] {0, 1}, new double[] {value, 4}, 2));
              case 1, 2 -> BuyerValues.of(Bundle.of(0, 1), value);
              default -> BuyerValues.of(Amounts.of(random.nextInt(2), value));
            };
        types.add(new BuyerType("t" + type, random.nextDouble(0.2), values));
      }
      periods.add(new DemandPeriod("p" + period, random.nextInt(1, 3), types));
    }
    List<Item> items =
        List.of(
            new Item("a", random.nextInt(1, 4), random.nextInt(2)),
            new Item("b", random.nextInt(1, 4)));
    return new Scenario("two", items, periods);
  }

  /** Tries every pair of prices in halves at every step and stock. Buyers buy when indifferent. */
  private static double bestRevenue(Scenario scenario) {
    double[][] after = new double[4][4];
    for (int step = scenario.steps(); step >= 1; step--) {
      double[][] before = new double[4][4];
      for (int a = 0; a < 4; a++) {
        for (int b = 0; b < 4; b++) {
          for (double first : prices(scenario.item(0), a)) {
            for (double second : prices(scenario.item(1), b)) {
              PriceList list = item -> item == 0 ? first : second;
              double revenue = after[a][b];
              for (BuyerType type : scenario.buyerAt(step).types()) {
                Bundle taken = type.options().choose(list, TieRule.BUY);
                int leftA = taken.holds(Bundle.of(0)) ? a - 1 : a;
                int leftB = taken.holds(Bundle.of(1)) ? b - 1 : b;
                revenue +=
                    type.probability() * (list.total(taken) + after[leftA][leftB] - after[a][b]);
              }
              before[a][b] = Math.max(before[a][b], revenue);
            }
          }
        }
      }
      after = before;
    }
    return after[scenario.item(0).supply()][scenario.item(1).supply()];
  }

  private static double[] prices(Item item, int units) {
    return IntStream.rangeClosed(2 * (int) item.floor(), 2 * DEAREST + 1)
        .mapToDouble(half -> units == 0 ? PriceList.NOT_OFFERED : half / 2.0)
        .distinct()
        .toArray();
  }
}
