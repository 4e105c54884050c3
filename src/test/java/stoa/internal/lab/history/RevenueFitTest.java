package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.HistoryJob;
import stoa.internal.lab.job.Options;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;

class RevenueFitTest {
  private static final int DAYS = 30;

  /** Ten buyers a day, at times 0 to 9. */
  private static History history(long seed, ToDoubleBiFunction<Random, Integer> value) {
    var random = new Random(seed);
    List<Episode> episodes =
        IntStream.range(0, DAYS)
            .mapToObj(
                day ->
                    new Episode(
                        "" + day,
                        IntStream.range(0, 10)
                            .mapToObj(
                                time ->
                                    new Arrival(
                                        time, Amounts.of(0, value.applyAsDouble(random, time))))
                            .toList()))
            .toList();
    return new History("h", List.of(new Item("a", 3)), 1, episodes, null, false);
  }

  private static Scenario fit(History history, int types, String ladder, DemandScale scale) {
    var rules = Options.fit("objective", "revenue", "ladder", ladder).rules();
    return HistoryJob.fit(
            history, new FitSettings(new Fitter(0, types), rules, scale, 0), Progress.NONE)
        .scenario();
  }

  private static double expectedFrom(Scenario scenario, double price) {
    return scenario.buyers().stream()
        .mapToDouble(
            period ->
                period.repeat()
                    * period.types().stream()
                        .filter(type -> type.values().amount(0) >= price)
                        .mapToDouble(BuyerType::probability)
                        .sum())
        .sum();
  }

  private static double seenFrom(History history, double price) {
    return (double)
            Episode.allArrivals(history.episodes())
                .filter(arrival -> arrival.paid() >= price)
                .count()
        / DAYS;
  }

  private static List<Double> values(DemandPeriod period) {
    return period.types().stream().map(type -> type.values().amount(0)).toList();
  }

  @Test
  void keepsTheBuyersAboveEachPriceAndNeverOverstatesThem() {
    for (int seed = 0; seed < 10; seed++) {
      History history =
          history(seed, (random, time) -> Money.round(50 * Math.exp(random.nextGaussian() / 2), 2));
      Scenario scenario = fit(history, 0, null, DemandScale.SAME);
      for (double price = 0; price < 200; price += 2.5) {
        assertThat(seenFrom(history, price) - expectedFrom(scenario, price)).isBetween(0.0, 1.0);
      }
    }
  }

  @Test
  void fewTypesAreExactAtEveryRungOfALadder() {
    History history = history(1, (random, time) -> 60 + random.nextInt(120));
    Scenario scenario = fit(history, 4, "99,129,159", DemandScale.SAME);
    for (double rung : new double[] {99, 129, 159}) {
      assertThat(expectedFrom(scenario, rung)).isCloseTo(seenFrom(history, rung), within(1e-4));
    }
  }

  @Test
  void poolsValuesOnlyOverTimesThatAreAlike() {
    Scenario alike =
        fit(history(2, (random, time) -> 60 + random.nextInt(120)), 0, null, DemandScale.SAME);
    assertThat(alike.buyers()).hasSize(10);
    assertThat(alike.buyers().stream().map(RevenueFitTest::values).distinct()).hasSize(1);
    Scenario rising =
        fit(
            history(2, (random, time) -> (time < 5 ? 60 : 200) + random.nextInt(50)),
            0,
            null,
            DemandScale.SAME);
    assertThat(values(rising.buyers().get(4))).allMatch(value -> value < 110);
    assertThat(values(rising.buyers().get(5))).allMatch(value -> value >= 200);
  }

  @ParameterizedTest
  @CsvSource({"12000,1", "12.5,0.01", "12.345,0.001", "171.1274999,0.01", "0.00123456,0.000001"})
  void theTickIsTheHistorysLeastCoin(double paid, double tick) {
    assertThat(fit(history(1, (random, time) -> paid), 0, null, DemandScale.SAME).rules())
        .isEqualTo(new SellerRules(Objective.REVENUE, tick, TieRule.BUY));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1, 2.7})
  void scalesTheNumberOfBuyersAndTheirValues(double buyers) {
    History history = history(3, (random, time) -> 100 + 20 * random.nextInt(4));
    Scenario scenario = fit(history, 0, null, new DemandScale(buyers, 1.1));
    assertThat(expectedFrom(scenario, 0)).isCloseTo(10 * buyers, within(1e-3));
    assertThat(expectedFrom(scenario, 154))
        .isCloseTo(seenFrom(history, 140) * buyers, within(1e-3));
  }
}
