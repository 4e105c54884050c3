package stoa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.simulation.RunningMean;

class LibraryTest {
  private static final String TWO_ROOMS =
      """
      {"items": [{"id": "garden", "floor": 0.1}, {"id": "sea", "supply": 2, "floor": 0.2}],
       "buyers": [{"repeat": 4, "types": [{"probability": 0.5, "values": {"garden": 90, "sea": 120}}]}]}
      """;

  @Test
  void aMarketSellsNoMoreThanItHasAndSumsInDecimal(@TempDir Path folder) throws IOException {
    Market market =
        Scenario.read(Files.writeString(folder.resolve("rooms.json"), TWO_ROOMS))
            .plan()
            .open("greedy");
    assertThat(market.offer().bestFor(Map.of("garden", 5, "sea", 9))).contains("sea");
    assertThat(market.offer().bestFor(Map.of("sea", 0.2))).isEmpty();
    assertThat(market.sell("garden")).isEqualTo("0.10");
    assertThatThrownBy(() -> market.sell("garden"))
        .hasMessage("\"garden\" is not on offer at step 2");
    market.sell("sea");
    market.pass();
    assertThat(market.offer()).isEqualTo(new Offer(4, Map.of("sea", 0.2)));
    market.pass();
    assertThat(market.revenue()).isEqualTo("0.30");
    assertThat(market.stock("sea")).isEqualTo(1);
    assertThat(market.isOpen()).isFalse();
    assertThatThrownBy(market::offer).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pivotal",
        "pivotal-discard",
        "{\"algorithm\": \"pivotal\", \"epsilon\": 0.3, \"delta\": 0.3}"
      })
  void marketsRunByHandAgreeWithTheSimulation(String preset) {
    Plan plan = Scenario.parse(TWO_ROOMS).plan();
    var random = new SplittableRandom(1);
    Map<String, Integer> values = Map.of("garden", 90, "sea", 120);
    var revenue = new RunningMean();
    for (int seed = 0; seed < 4000; seed++) {
      Market market = plan.open(preset, seed);
      while (market.isOpen()) {
        assertThat(market.offer()).isEqualTo(market.offer());
        market
            .offer()
            .bestFor(random.nextBoolean() ? values : Map.of())
            .ifPresentOrElse(market::sell, market::pass);
      }
      revenue.add(market.revenue().doubleValue());
    }
    assertThat(plan.simulation().add(preset).run(50_000, 1).get(0).revenue())
        .isCloseTo(revenue.estimate().mean(), within(2 * revenue.estimate().error()));
  }

  @Test
  void aUsersMechanismMeetsTheSameBuyersAsOurs() {
    List<Score> scores =
        Scenario.parse(TWO_ROOMS)
            .plan()
            .simulation()
            .add("greedy")
            .add("floors", (step, stock) -> Map.of("garden", 0.1, "sea", 0.2))
            .run(500, 3);
    assertThat(scores).extracting(Score::mechanism).containsExactly("greedy", "floors");
    assertThat(scores.get(1).welfare()).isPositive().isEqualTo(scores.get(0).welfare());
  }

  @Test
  void aUsersMechanismIsHeldToTheRules() {
    Plan plan = Scenario.parse(TWO_ROOMS).plan();
    assertThatThrownBy(
            () -> plan.simulation().add("mine", (step, stock) -> Map.of("see", 1.0)).run(50, 1))
        .hasMessageContaining("\"mine\" at step")
        .hasMessageContaining("did you mean \"sea\"");
    assertThatThrownBy(
            () ->
                plan.simulation()
                    .add("mine", (step, stock) -> Map.of("sea", Double.NaN))
                    .run(50, 1))
        .hasMessageContaining("is NaN and must be at least 0.20");
    assertThatThrownBy(() -> Scenario.read(Path.of("absent.json")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("absent.json: no such file");
  }

  @Test
  void boundsAreComputed() {
    double[] halves = {0.5, 0.5};
    assertThat(Bounds.independentCoin(halves, halves)).isEqualTo(1 - 0.75 * 0.75);
    assertThat(Bounds.bucketing(halves, halves, new int[] {0, 0})).isEqualTo(0.5);
    assertThat(Bounds.fractionalBucketing(halves, halves, 0.5)).isEqualTo(0.5);
    assertThat(Bounds.variance(1, 0.25)).isEqualTo(0.75);
    assertThat(Bounds.guarantee(0.11, 0.18)).isEqualTo(0.678);
  }

  @Test
  void aBundleIsSoldAtTheSumOfItsPrices() {
    var weekend = List.of(new Scenario.Bundle(List.of("fri", "sat"), 260));
    Scenario scenario =
        Scenario.builder("weekend")
            .item("fri", 2)
            .floor(80.1)
            .item("sat", 1)
            .floor(90.2)
            .steps(2)
            .type(0.5, Map.of(), weekend)
            .build();
    assertThat(Scenario.parse(scenario.toJson()).types(1).get(0).bundles()).isEqualTo(weekend);
    Market market = scenario.plan().open("greedy");
    assertThat(market.sell(market.bestFor(Map.of("fri", 100), weekend)))
        .isEqualByComparingTo("170.3");
    assertThatThrownBy(() -> market.sell(List.of("fri", "sat")))
        .hasMessageContaining("not on offer");
    assertThat(market.stock("fri")).isOne();
    assertThat(market.bestFor(Map.of("fri", 100), weekend)).containsExactly("fri");
  }
}
