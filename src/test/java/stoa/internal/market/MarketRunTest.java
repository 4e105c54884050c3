package stoa.internal.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.mechanism.Greedy;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;

class MarketRunTest {
  private static final SellerDraws NO_LUCK = step -> () -> 0;
  private final Scenario scenario =
      new Scenario(
          "two",
          List.of(new Item("a", 2), new Item("b", 1)),
          List.of(new DemandPeriod("1", 3, List.of())));
  private final Schedule posted = (step, item, units) -> item == 0 ? 0.1 : 0.2;
  private final MarketRun run = new MarketRun(scenario, posted, NO_LUCK);

  @Test
  void severalItemsSellTogetherAtTheDecimalSumOfTheirPrices() {
    assertThat(run.sell(Bundle.of(1, 0)).price()).isEqualTo(0.3);
    assertThat(run.stock()).hasToString("[1, 0]");
    assertThat(run.step()).isEqualTo(2);
  }

  @Test
  void aSaleThatCannotBeWholeChangesNothing() {
    run.restock(1, -1);
    assertThatThrownBy(() -> run.sell(Bundle.of(0, 1))).isInstanceOf(BadInput.class);
    assertThatThrownBy(
            () ->
                new MarketRun(scenario, (step, stock) -> Lottery.NOTHING, NO_LUCK)
                    .sell(Bundle.of(0)))
        .isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> run.restock(0, -3)).isInstanceOf(BadInput.class);
    assertThat(run.stock()).hasToString("[2, 0]");
    assertThat(run.step()).isEqualTo(1);
  }

  @Test
  void aUnitThatComesBackIsOnSaleAgain() {
    MarketRun.Purchase purchase = run.sell(Bundle.of(1));
    assertThat(run.quote().prices().price(1)).isEqualTo(PriceList.NOT_OFFERED);
    run.cancel(purchase);
    assertThat(run.quote().prices().price(1)).isEqualTo(0.2);
  }

  @Test
  void aSimulationSellsOnlyWhatALiveMarketWouldList() {
    List<Item> items = IntStream.range(0, 300).mapToObj(item -> new Item("i" + item, 1)).toList();
    var planned = new Scenario("planned", items, wanting(Amounts.of(0, 5)));
    var actual = new Scenario("actual", items, wanting(Amounts.of(Map.of(0, 2.0, 7, 9.0))));
    ActualDemand demand = ActualDemand.of(planned, actual);
    Scenario faced = demand.buyers();
    var greedy = new Policy.Posted("greedy", new Greedy(planned));
    assertThat(
            new Sampler(planned, 1, 5)
                .facing(demand)
                .sample(List.of(greedy), false)
                .mean(0)
                .welfare())
        .isEqualTo(2);
    assertThat(new ExactEvaluation(new Edges(faced)).evaluate(greedy).welfare()).isEqualTo(2);
  }

  private static List<DemandPeriod> wanting(Amounts values) {
    return List.of(new DemandPeriod("1", 1, List.of(new BuyerType("t", 1, values))));
  }

  @Test
  void valuesAreCheckedWhenTheyAreMade() {
    var sure = new BuyerType("t", 1, Amounts.NONE);
    var item = new Item("a", 1);
    List<Runnable> unsound =
        List.of(
            () -> new Item("", 1),
            () -> new Item("a", -1),
            () -> new Item("a", 1, Double.NaN),
            () -> new BuyerType("t", 1.1, Amounts.NONE),
            () -> new BuyerType("t", 1, Amounts.of(0, -1)),
            () -> new DemandPeriod("1", 1, List.of(sure, sure)),
            () -> new Scenario("s", List.of(item, item), List.of()),
            () -> new Scenario("s", List.of(item), wanting(Amounts.of(1, 5))),
            () -> Bundle.of(1, 1),
            () -> new Lottery(new double[] {0.5}, new PriceList[] {PriceList.EMPTY}),
            () ->
                new Lottery(
                    new double[] {1.5, -0.5}, new PriceList[] {PriceList.EMPTY, PriceList.EMPTY}));
    assertThat(unsound)
        .allSatisfy(
            making -> assertThatThrownBy(making::run).isInstanceOf(IllegalArgumentException.class));
  }
}
