package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.DefaultTick;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.Presets;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.Stock;
import stoa.internal.market.TieRule;
import stoa.internal.testing.Cases;

class ReservesTest {
  /** One type pays for two nights, and nobody wants the third. */
  private static final Scenario STAY =
      Cases.parse(
          """
          {'objective':'revenue','items':[{'id':'a'},{'id':'b'},{'id':'unwanted'}],'buyers':[
            {'repeat':3,'types':[{'probability':0.5,'bundles':[{'items':['a','b'],'value':301}]}]}]}
          """);

  @ParameterizedTest
  @ValueSource(strings = {"forecast", "philosopher", "bid-price", "fixed", "auto"})
  void aStaysPriceIsSharedAndAnUnwantedNightIsOffSale(String name) {
    Preset preset = Presets.named(name);
    MechanismFactory factory = Cases.factory(DefaultTick.applyTo(STAY, preset));
    PriceList prices = factory.build(preset).mechanism().lottery(1, Stock.full(STAY)).list(0);
    assertThat(prices.total(Bundle.of(0, 1))).isEqualTo(300.99);
    assertThat(Math.min(prices.price(0), prices.price(1))).isGreaterThanOrEqualTo(75);
    assertThat(prices.price(2)).isEqualTo(PriceList.NOT_OFFERED);
  }

  @Test
  void theReleasedPricingIsKeptForItsLogs() {
    Mechanism released = Cases.factory(STAY).build(Presets.named("forecast"), 2).mechanism();
    assertThat(released.lottery(1, Stock.full(STAY)).list(0).price(2)).isZero();
  }

  @Test
  void noMechanismPostsZeroInAnyListOrTable() {
    int checked = 0;
    for (int seed = 0; seed < 16; seed++) {
      var random = new SplittableRandom(seed);
      Scenario scenario = randomMarket(random, seed % 4 == 0, seed % 2 == 0 ? 0 : 25);
      MechanismFactory factory = Cases.factory(scenario);
      var plan = new ComparisonPlan(factory);
      Presets.bundled().stream().filter(each -> !each.name().equals("greedy")).forEach(plan::offer);
      for (Policy policy : plan.policies()) {
        Mechanism mechanism = ((Policy.Posted) policy).mechanism();
        for (var run = new MarketRun(scenario, mechanism, step -> random::nextLong);
            run.isOpen(); ) {
          Lottery lottery = run.quote().lottery();
          for (int item = 0; item < scenario.items().size(); item++, checked++) {
            for (int ticket = 0; ticket < lottery.size(); ticket++) {
              assertThat(lottery.list(ticket).price(item))
                  .as("%s, seed %d", policy.name(), seed)
                  .isPositive();
            }
            if (mechanism instanceof Schedule table) {
              assertThat(table.price(run.step(), item, 1)).isPositive();
            }
          }
          run.serve(
              scenario
                  .buyerAt(run.step())
                  .valuesOf(scenario.typeAt(run.step(), random.nextDouble())));
        }
      }
    }
    assertThat(checked).isGreaterThan(1000);
  }

  /** Its last item is never wanted, and the others each in some periods only. */
  private static Scenario randomMarket(SplittableRandom random, boolean bundles, double tick) {
    var items = new ArrayList<Item>();
    for (int item = 0; item < 4; item++) {
      List<Double> ladder = random.nextInt(4) == 0 ? List.of(0.0, 40.0, 90.0) : List.of();
      items.add(new Item("i" + item, 1 + random.nextInt(3), 0, Item.NO_CEILING, ladder));
    }
    var periods = new ArrayList<DemandPeriod>();
    for (int period = 0; period < 3; period++) {
      var types = new ArrayList<BuyerType>();
      for (int type = random.nextInt(2); type < 2; type++) {
        int item = random.nextInt(2);
        BuyerValues values =
            bundles && random.nextBoolean()
                ? BuyerValues.of(Bundle.of(item, item + 1), random.nextInt(1, 200))
                : BuyerValues.of(
                    Amounts.of(
                        Map.of(item, 1.0 * random.nextInt(1, 100), 2, 1.0 * random.nextInt(100))));
        types.add(new BuyerType("t" + type, 0.4, values));
      }
      periods.add(new DemandPeriod("p" + period, 2, types));
    }
    return new Scenario("random", items, periods)
        .with(new SellerRules(Objective.REVENUE, tick, TieRule.PASS));
  }

  @ParameterizedTest
  @CsvSource({
    "revenue, 201, 0, 0.01",
    "revenue, 20000, 0, 1",
    "revenue, 20000.5, 0, 0.01",
    "revenue, 0.04, 0, 0.0001",
    "revenue, 201, 1.125, 0.001",
    "welfare, 201, 0, 0"
  })
  void theDefaultTickSuitsTheValues(String objective, double value, double floor, double tick) {
    Scenario scenario =
        Cases.parse(
            "{'objective':'%s','items':[{'id':'a','floor':%s}],'buyers':[{'types':[{'probability':1,'values':{'a':%s}}]}]}"
                .formatted(objective, floor, value));
    assertThat(DefaultTick.applyTo(scenario, Presets.named("auto")).rules().tick()).isEqualTo(tick);
  }
}
