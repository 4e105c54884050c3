package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringWriter;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.Presets;
import stoa.internal.lab.report.ComparisonReport;
import stoa.internal.market.Amounts;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

class AwkwardMarketsTest {
  private static final String A = "{'id':'a'}";

  private static String buyer(int repeat, String... types) {
    return "{'repeat':" + repeat + ",'types':[" + String.join(",", types) + "]}";
  }

  private static String type(String probability, String values) {
    return "{'probability':" + probability + ",'values':{" + values + "}}";
  }

  /** Each with the optimal online welfare, worked out on paper. */
  static Stream<Arguments> markets() {
    return Stream.of(
        Arguments.of("no buyers", A, "", 0),
        Arguments.of("no items", "", buyer(2, type("1", "")), 0),
        Arguments.of("no types", A, buyer(2), 0),
        Arguments.of("supply 0", "{'id':'a','supply':0}", buyer(1, type("1", "'a':5")), 0),
        Arguments.of("values 0", A, buyer(2, type("1", "'a':0")), 0),
        Arguments.of("probability 0", A, buyer(1, type("0", "'a':5")), 0),
        Arguments.of(
            "probability 0 beside 1", A, buyer(1, type("0", "'a':500"), type("1", "'a':5")), 5),
        Arguments.of(
            "thirds",
            A,
            buyer(1, type("'1/3'", "'a':3"), type("'1/3'", "'a':6"), type("'1/3'", "'a':9")),
            6),
        Arguments.of(
            "identical items",
            A + ",{'id':'b'}",
            buyer(2, type("0.5", "'a':4,'b':4"), type("0.5", "'a':2,'b':2")),
            6),
        Arguments.of("three for one", A, buyer(3, type("1", "'a':7")), 7),
        Arguments.of(
            "a long shot first",
            A,
            buyer(1, type("1e-9", "'a':1e9")) + "," + buyer(1, type("1", "'a':10")),
            11),
        Arguments.of(
            "a long shot in the same step",
            A,
            buyer(1, type("1e-9", "'a':1e9"), type("0.999999999", "'a':10")),
            11),
        Arguments.of(
            "a floor",
            "{'id':'a','floor':4}",
            buyer(1, type("0.5", "'a':3"), type("0.5", "'a':10")),
            3),
        Arguments.of(
            "a value at the floor", "{'id':'a','floor':4}", buyer(1, type("1", "'a':4")), 0),
        Arguments.of(
            "a huge supply",
            "{'id':'a','supply':1000000}",
            buyer(4, type("0.5", "'a':1e15")),
            2e15));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("markets")
  void everyMechanismCopes(String name, String items, String buyers, double optimum) {
    Scenario scenario = Cases.parse("{'items':[" + items + "],'buyers':[" + buyers + "]}");
    MechanismFactory factory = Cases.factory(scenario);
    var lineup = new ComparisonPlan(factory);
    Presets.bundled().forEach(lineup::offer);
    lineup.addShadow();
    Comparison comparison = lineup.compare(factory, new Sampler(scenario, 1, 2000), true);
    assertThat(comparison.philosopher().orElseThrow()).isCloseTo(optimum, within(1e-6 * optimum));
    for (Comparison.Result result : comparison.results()) {
      double proved =
          Set.of("philosopher", "auto", "forecast").contains(result.mechanism())
              ? 1 - 1e-6
              : lineup.guarantees().getOrDefault(result.mechanism(), 0.0);
      double noise = 2 * result.welfare().estimate().error();
      assertThat(result.welfare().estimate().mean())
          .as(result.mechanism())
          .isBetween(proved * optimum - noise, optimum * (1 + 1e-6) + noise);
      if (!result.mechanism().equals("shadow") && !scenario.items().isEmpty()) {
        assertThat(result.takings().revenue())
            .isGreaterThanOrEqualTo(
                scenario.item(0).floor() * result.takings().sold() * (1 - 1e-12));
      }
    }
    var page =
        new ComparisonReport(comparison, 0, Map.of(), Map.of())
            .page(lineup.policies().stream().map(new Sampler(scenario, 1, 5)::timeline).toList());
    var html = new StringWriter();
    org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> page.write(html));
    assertThat(html.toString()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aBuyerWhoseValueEqualsThePricePasses() {
    assertThat(Amounts.of(0, 5).asPrices().choose(Amounts.of(0, 5))).isEqualTo(PriceList.PASS);
    assertThat(Amounts.of(0, 5).asPrices().choose(Amounts.of(0, Math.nextUp(5.0)))).isZero();
  }
}
