package stoa.internal.engine.lottery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.shadow.Proposing;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.Money;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.testing.Cases;

class StepPricerTest {
  @ParameterizedTest
  @EnumSource(Valuation.class)
  void keepsEveryPromiseOnTheStepsOfRealPlans(Valuation values) {
    for (int seed = 0; seed < (values == Valuation.TIED ? 150 : 40); seed++) {
      checkSteps(Planner.DEFAULT.plan(Cases.random(seed, values, 1 + seed % 3)), seed);
    }
  }

  @Test
  void pricesTheHotelInWholeCents() {
    for (int seed = 0; seed < 5; seed++) {
      for (Lottery lottery : checkSteps(Cases.plan("hotel-night"), seed)) {
        for (PostedLottery.Ticket ticket :
            PostedLottery.of(lottery, new int[] {0, 1, 2, 3}).tickets()) {
          assertThat(IntStream.range(0, ticket.prices().size()))
              .allMatch(at -> Money.decimal(ticket.prices().amount(at)).scale() <= 2);
        }
      }
    }
  }

  private static List<Lottery> checkSteps(Plan plan, int seed) {
    Scenario scenario = plan.scenario();
    var shadow = new Shadow(plan, Scaling.PAPER);
    var random = new SplittableRandom(seed);
    var lotteries = new ArrayList<Lottery>();
    for (int step = 1; step <= scenario.steps(); step++) {
      var stock =
          new Stock(
              scenario.items().stream()
                  .mapToInt(
                      item ->
                          random.nextBoolean() ? item.supply() : random.nextInt(item.supply() + 1))
                  .toArray());
      Amounts quotas = shadow.chances(step, stock, shadow.proposingItems(step), Proposing.PIVOTAL);
      lotteries.add(
          StepPricer.price(scenario.items(), scenario.buyerAt(step), Margins.WIDE, quotas));
      Promises.check(scenario.items(), scenario.buyerAt(step), quotas, lotteries.get(step - 1));
    }
    return lotteries;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 1e-9, 1e9})
  void keepsEveryPromiseWhereTiesAbound(double scale) {
    var random = new SplittableRandom(2);
    for (int round = 0; round < 1200; round++) {
      checkRandomStep(
          random,
          random.nextInt(2, 8),
          random.nextInt(1, 7),
          () -> scale * random.nextInt(4),
          round % 3 == 0 ? scale : 0);
    }
  }

  @Test
  void keepsEveryPromiseWithFiftyTypesAndFiftyItems() {
    var random = new SplittableRandom(4);
    checkRandomStep(random, 50, 50, random::nextDouble, 0);
    checkRandomStep(random, 50, 50, () -> random.nextInt(6), 0);
  }

  private static void checkRandomStep(
      SplittableRandom random, int types, int count, DoubleSupplier value, double floor) {
    List<Item> items =
        IntStream.range(0, count)
            .mapToObj(item -> new Item("i" + item, 1, item % 2 * floor))
            .toList();
    boolean even = random.nextBoolean();
    var period =
        new DemandPeriod(
            "b",
            1,
            IntStream.range(0, types)
                .mapToObj(
                    type ->
                        new BuyerType(
                            "t" + type,
                            (even ? 1 : random.nextDouble()) / types,
                            amounts(count, value)))
                .toList());
    Amounts quotas =
        amounts(
            count, () -> even ? random.nextInt(1, 4) / (2.0 * types) : random.nextDouble() / count);
    Promises.check(items, period, quotas, StepPricer.price(items, period, Margins.WIDE, quotas));
  }

  private static Amounts amounts(int count, DoubleSupplier each) {
    return Amounts.of(
        IntStream.range(0, count).toArray(),
        DoubleStream.generate(each).limit(count).toArray(),
        count);
  }

  @Test
  void valuesThatNearlyTieNeverOversell() {
    var random = new SplittableRandom(6);
    List<Item> items = IntStream.range(0, 4).mapToObj(item -> new Item("i" + item, 1)).toList();
    for (int round = 0; round < 1500; round++) {
      var period =
          new DemandPeriod(
              "b",
              1,
              IntStream.range(0, 5)
                  .mapToObj(
                      type ->
                          new BuyerType(
                              "t" + type,
                              0.2,
                              amounts(
                                  4,
                                  () ->
                                      random.nextInt(1, 3)
                                          + random.nextInt(3)
                                              * Math.pow(10, -random.nextInt(6, 17)))))
                  .toList());
      Amounts quotas = amounts(4, () -> random.nextDouble() / 4);
      Lottery lottery = StepPricer.price(items, period, Margins.WIDE, quotas);
      double[] sales = new double[5];
      for (int ticket = 0; ticket < lottery.size(); ticket++) {
        for (BuyerType type : period.types()) {
          sales[lottery.list(ticket).choose(type.values()) + 1] +=
              0.2 * lottery.probability(ticket);
        }
      }
      assertThat(IntStream.range(0, 4))
          .allMatch(item -> sales[item + 1] <= quotas.amount(item) + 2e-11);
    }
  }
}
