package stoa.internal.engine.itemwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.engine.simulation.PairedMeans;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.Json;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.lab.generator.AirlineFile;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.testing.BruteForce;
import stoa.internal.testing.Cases;
import stoa.internal.testing.RuledMarkets;
import stoa.internal.testing.WideMarkets;

class BundlesTest {
  @ParameterizedTest
  @EnumSource(Objective.class)
  void onLaddersThePhilosopherEqualsBruteForceAndNothingPassesIt(Objective objective) {
    for (int seed = 0; seed < 8; seed++) {
      Scenario scenario = RuledMarkets.network(seed, objective, true);
      MechanismFactory factory = Cases.factory(scenario);
      double best = BruteForce.optimum(scenario);
      assertThat(factory.optimum().orElseThrow()).isCloseTo(best, within(1e-9));
      assertThat(Cases.exactScore(factory, "philosopher")).isCloseTo(best, within(1e-9));
      assertThat(Cases.exactScore(factory, "fixed"))
          .isCloseTo(BruteForce.bestFixed(scenario), within(1e-9));
      assertThat(factory.bound()).isGreaterThanOrEqualTo(best);
      for (String preset : List.of("forecast", "bid-price", "greedy", "auto")) {
        assertThat(Cases.exactScore(factory, preset)).isLessThanOrEqualTo(best + 1e-9);
      }
    }
  }

  @Test
  void atAnyPriceTheOptimumEqualsBruteForceAndPostedPricesLieBetweenAGridsAndIt() {
    for (int seed = 0; seed < 4; seed++) {
      Scenario scenario = RuledMarkets.network(seed, Objective.WELFARE, false);
      MechanismFactory factory = Cases.factory(scenario);
      double best = BruteForce.seeingTypes(scenario);
      assertThat(factory.optimum().orElseThrow()).isCloseTo(best, within(1e-9));
      assertThat(factory.bound()).isBetween(best, factory.plan().upperBound());
      assertThat(Cases.exactScore(factory, "philosopher"))
          .isBetween(BruteForce.optimum(onAGrid(scenario)) - 1e-9, best + 1e-9);
      Scenario forRevenue = scenario.aimingAt(Objective.REVENUE);
      assertThat(Cases.exactScore(Cases.factory(forRevenue), "philosopher"))
          .isBetween(BruteForce.optimum(onAGrid(forRevenue)) - 1e-6, best);
    }
  }

  private static Scenario onAGrid(Scenario free) {
    return new Scenario(
        "grid",
        "",
        free.items().stream()
            .map(
                item ->
                    new Item(
                        item.id(),
                        item.supply(),
                        0,
                        Item.NO_CEILING,
                        List.of(0.0, 12.0, 24.0, 37.0, 55.0)))
            .toList(),
        free.buyers(),
        null,
        free.rules());
  }

  @Test
  void hindsightIsExactForRunsOfNightsAndABoundOtherwise() {
    var random = new SplittableRandom(1);
    var nights =
        new Scenario(
            "nights",
            IntStream.range(0, 5).mapToObj(night -> new Item("n" + night, 1 + night % 2)).toList(),
            List.of());
    for (int trial = 0; trial < 200; trial++) {
      boolean runs = trial % 2 == 0;
      List<BuyerValues> buyers =
          Stream.generate(() -> runs ? stay(random) : anyOptions(random)).limit(8).toList();
      Hindsight hindsight = Hindsight.of(nights, buyers);
      double best = bestByTrial(buyers, new int[] {1, 2, 1, 2, 1});
      assertThat(hindsight.exact() || !runs).isTrue();
      assertThat(hindsight.welfare())
          .isBetween(best - 1e-9, hindsight.exact() ? best + 1e-9 : 3 * best);
    }
  }

  private static BuyerValues stay(SplittableRandom random) {
    int first = random.nextInt(5);
    return BuyerValues.of(
        Bundle.of(IntStream.range(first, random.nextInt(first + 1, 6)).toArray()),
        random.nextInt(1, 9));
  }

  private static BuyerValues anyOptions(SplittableRandom random) {
    return new BuyerValues(
        Amounts.NONE,
        Stream.generate(
                () ->
                    new BundleValue(
                        Bundle.of(random.ints(0, 5).distinct().limit(2).toArray()),
                        random.nextInt(1, 9)))
            .limit(random.nextInt(1, 3))
            .toList());
  }

  private static double bestByTrial(List<BuyerValues> buyers, int[] stock) {
    if (buyers.isEmpty()) {
      return 0;
    }
    List<BuyerValues> rest = buyers.subList(1, buyers.size());
    double best = bestByTrial(rest, stock);
    for (BundleValue option : buyers.get(0).bundles()) {
      int[] left = stock.clone();
      if (option.items().stream().allMatch(item -> left[item]-- > 0)) {
        best = Math.max(best, option.value() + bestByTrial(rest, left));
      }
    }
    return best;
  }

  @Test
  void amongEqualSurplusesABuyerTakesItemsFirstAndThenBundlesInTheirOrder() {
    Scenario scenario =
        Cases.parse(
            """
            {'items': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}], 'buyers': [{'types': [
              {'probability': 0.5, 'values': {'c': 5}, 'bundles': [{'items': ['b', 'a'], 'value': 6}]},
              {'probability': 0.5, 'bundles': [{'items': ['b', 'c'], 'value': 6},
                                               {'items': ['a', 'b'], 'value': 6}]}]}]}
            """);
    assertThat(scenario.choose(item -> 1, scenario.buyerAt(1).valuesOf(0))).isEqualTo(Bundle.of(2));
    assertThat(scenario.choose(item -> 1, scenario.buyerAt(1).valuesOf(1)))
        .isEqualTo(Bundle.of(1, 2));
    assertThat(
            scenario.choose(
                item -> item == 2 ? PriceList.NOT_OFFERED : 1, scenario.buyerAt(1).valuesOf(1)))
        .isEqualTo(Bundle.of(0, 1));
    assertThat(Cases.parse(Json.text(out -> ScenarioWriter.write(scenario, out))).buyers())
        .isEqualTo(scenario.buyers());
    assertThatThrownBy(() -> Cases.posted(Cases.factory(scenario), "pivotal"))
        .isInstanceOf(Inapplicable.class)
        .hasMessageContaining("this market has bundles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [] | bundles[0].items: a bundle needs at least one item
          ['a', 'a'] | bundles[0].items[1]: the item "a" is repeated
          ['a', ''] | bundles[0].items[1]: it must have from 1
          ['a', 'z'] | bundles[0].items[1]: unknown item "z"
          """)
  void aBadBundleIsNamedWithItsLine(String items, String message) {
    assertThatThrownBy(
            () ->
                Cases.parse(
                    "{'items': [{'id': 'a'}], 'buyers': [{'types': [\n"
                        + "{'probability': 1, 'bundles': [{'items': "
                        + items
                        + ", 'value': 1}]}]}]}"))
        .hasMessageContaining("test:2:")
        .hasMessageContaining(message);
  }

  @Test
  @Tag("external")
  void anAirlineNetworkIsAheadOfThePaperAndWithinItsBound() {
    Scenario scenario =
        AirlineFile.read(
            TextSource.file("../shared/data/airline/rm_200_4_1.0_4.0.txt", Limits.FILE_BYTES));
    MechanismFactory factory = Cases.factory(scenario);
    assertThat(factory.plan().upperBound()).isCloseTo(21_531, within(0.5));
    double revenue =
        new Sampler(scenario, 1, 20_000)
            .sample(List.of(Cases.posted(factory, "forecast")), false)
            .mean(0)
            .welfare();
    assertThat(revenue).isGreaterThan(1.005 * 20_018);
    assertThat(factory.bound()).isBetween(revenue, 20_439.0);
  }

  @Test
  @Tag("external")
  void onAWideMarketForecastLeadsBidPriceWhereItsFirstVersionTrailed() {
    Scenario scenario = WideMarkets.of(1, 200, 1000, 0.3);
    MechanismFactory factory = Cases.factory(scenario);
    PairedMeans welfare =
        new Sampler(scenario, 1, 300)
            .sample(
                List.of(
                    Cases.posted(factory, "bid-price"),
                    Cases.posted(factory, "forecast"),
                    new Policy.Posted(
                        "first", factory.build(Presets.named("forecast"), 1).mechanism())),
                false)
            .of(Objective.WELFARE);
    assertThat(welfare.lead(1, 0).mean()).isPositive();
    assertThat(welfare.lead(2, 0).mean()).isNegative();
  }
}
