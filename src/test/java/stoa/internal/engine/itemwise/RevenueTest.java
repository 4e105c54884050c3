package stoa.internal.engine.itemwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.testing.BruteForce;
import stoa.internal.testing.Cases;
import stoa.internal.testing.RuledMarkets;

class RevenueTest {
  @ParameterizedTest
  @EnumSource(Objective.class)
  void thePhilosopherAndTheFixedPricesEqualBruteForceAndTheBoundIsNotBelow(Objective objective) {
    for (int seed = 0; seed < 12; seed++) {
      Scenario scenario = RuledMarkets.withLadders(seed, objective, 2 + seed % 2, 6, 3);
      MechanismFactory factory = Cases.factory(scenario);
      double best = BruteForce.optimum(scenario);
      assertThat(factory.philosopherIfAffordable().optimum()).isCloseTo(best, within(1e-9));
      assertThat(Cases.exactScore(factory, "philosopher")).isCloseTo(best, within(1e-9));
      assertThat(Cases.exactScore(factory, "fixed"))
          .isCloseTo(BruteForce.bestFixed(scenario), within(1e-9));
      assertThat(factory.bound()).isGreaterThanOrEqualTo(best);
    }
  }

  @Test
  void withOneItemThePricesAreThoseOfTheTextbookRecursion() {
    double[] values = {60, 95.5, 140, 210};
    double[] atLeast = {0.8, 0.45, 0.2, 0.05};
    double[] toCome = new double[6];
    for (int step = 0; step < 20; step++) {
      for (int units = 5; units >= 1; units--) {
        double worth = toCome[units] - toCome[units - 1];
        toCome[units] +=
            IntStream.range(0, 4)
                .mapToDouble(at -> atLeast[at] * (values[at] - worth))
                .max()
                .orElseThrow();
      }
    }
    MechanismFactory factory =
        Cases.factory(
            Cases.parse(
                """
                {'objective': 'revenue', 'ties': 'buy', 'items': [{'id': 'a', 'supply': 5}],
                 'buyers': [{'repeat': 20, 'types': [
                   {'probability': 0.35, 'values': {'a': 60}}, {'probability': 0.25, 'values': {'a': 95.5}},
                   {'probability': 0.15, 'values': {'a': 140}}, {'probability': 0.05, 'values': {'a': 210}}]}]}
                """));
    for (String preset : List.of("philosopher", "forecast", "auto")) {
      assertThat(Cases.exactScore(factory, preset)).isCloseTo(toCome[5], within(1e-9));
    }
    assertThat(factory.bound()).isCloseTo(toCome[5], within(1e-6));
  }

  @Test
  void forecastAveragesNearThePhilosopherWhereTypesChoose() {
    double mean =
        IntStream.range(0, 10)
            .mapToObj(
                seed -> Cases.factory(RuledMarkets.withLadders(seed, Objective.REVENUE, 3, 12, 5)))
            .mapToDouble(
                factory ->
                    Cases.exactScore(factory, "forecast")
                        / factory.philosopherIfAffordable().optimum())
            .average()
            .orElseThrow();
    assertThat(mean).isBetween(0.99, 1 + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"philosopher", "forecast", "bid-price", "fixed", "auto"})
  void withAmpleSupplyThePriceIsTheMonopolistsAndNotZero(String preset) {
    MechanismFactory factory =
        Cases.factory(
            Cases.parse(
                """
                {'objective': 'revenue', 'tick': 1, 'items': [{'id': 'a', 'supply': 1000}],
                 'buyers': [{'repeat': 10, 'types': [
                   {'probability': 0.5, 'values': {'a': 60}}, {'probability': 0.5, 'values': {'a': 150}}]}]}
                """));
    assertThat(Cases.exactScore(factory, preset)).isCloseTo(5 * 149, within(1e-9));
  }

  @Test
  void aFloorSellsToThoseWhoValueItAtJustThatIfTiesBuy() {
    String market =
        "{'objective': 'revenue', 'ties': '%s', 'items': [{'id': 'a', 'floor': 149}], 'buyers':"
            + " [{'types': [{'probability': 1, 'values': {'a': 149}}]}]}";
    for (String preset : List.of("philosopher", "forecast", "bid-price", "fixed", "greedy")) {
      assertThat(Cases.exactScore(Cases.factory(Cases.parse(market.formatted("buy"))), preset))
          .isEqualTo(149);
      assertThat(Cases.exactScore(Cases.factory(Cases.parse(market.formatted("pass"))), preset))
          .isZero();
    }
  }

  @Test
  void theBoundOnTheHotelsNightIsFarBelowTheLp() {
    var factory = new MechanismFactory(Cases.plan("hotel-night"));
    assertThat(factory.bound()).isBetween(factory.philosopherIfAffordable().optimum(), 4100.0);
  }
}
