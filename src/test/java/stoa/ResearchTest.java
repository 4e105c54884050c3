package stoa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResearchTest {
  private final Scenario scenario =
      Scenario.builder("rooms")
          .objective("revenue")
          .tick(5)
          .ties("buy")
          .item("garden", 10)
          .floor(50)
          .ceiling(120)
          .item("sea", 10)
          .ladder(100, 200)
          .steps(4)
          .type(0.5, Map.of("garden", 90))
          .type(0.25, Map.of("sea", 200))
          .build();

  @Test
  void aScenarioWrittenInCodeIsTheOneThatItsFileGives() {
    assertThat(Scenario.parse(scenario.toJson()).toJson()).isEqualTo(scenario.toJson());
    assertThat(scenario.types(4))
        .containsExactly(
            new Scenario.Type("1", 0.5, Map.of("garden", 90.0), List.of()),
            new Scenario.Type("2", 0.25, Map.of("sea", 200.0), List.of()));
    assertThat(scenario.withObjective("welfare").objective()).isEqualTo("welfare");
    assertThat(scenario.plan().bound()).isCloseTo(4 * (45 + 50), within(1e-6));
    assertThatThrownBy(() -> Scenario.builder("x").item("a", 1).steps(1).type(1, Map.of("b", 1)))
        .hasMessageContaining("unknown item");
  }

  @Test
  void aMarketForRevenueSellsAtABuyersValue() {
    Market market = scenario.plan().open("auto");
    assertThat(market.offer().prices()).isEqualTo(Map.of("garden", 90.0, "sea", 200.0));
    assertThat(market.bestFor(Map.of("sea", 200))).contains("sea");
  }

  @Test
  void anOwnMechanismHasThePlanAndSeededDraws() {
    Plan plan = scenario.plan();
    assertThat(plan.allocation(1).get(0).get("garden")).isCloseTo(0.5, within(1e-6));
    RandomMechanism coin =
        (step, stock, random) -> random.nextBoolean() ? Map.of("sea", 200.0) : Map.of();
    List<Score> scores = plan.simulation().add("coin", coin).add("shadow").run(4000, 1);
    assertThat(scores.get(0).revenue()).isCloseTo(100, within(2 * scores.get(0).revenueError()));
    assertThat(scores.get(1).revenue()).isZero();
    assertThat(scores.get(1).welfare()).isPositive();
    assertThat(plan.simulation().add("coin", coin).run(4000, 1).get(0).revenue())
        .isEqualTo(scores.get(0).revenue());
    assertThatThrownBy(
            () -> plan.simulation().add("odd", (step, stock) -> Map.of("sea", 150.0)).run(50, 1))
        .hasMessageContaining("breaks its ceiling, ladder or tick");
  }

  @Test
  void aPlanCertifiesAMechanismAndSaysThatItAssumesTheOdds() {
    Certificate certificate = Scenario.bundled("seven-eighths").plan().certify("auto");
    assertThat(certificate.share()).isBetween(0.875 - 1e-9, 0.875);
    assertThat(certificate.guarantee()).isPresent();
    assertThat(certificate.toString()).contains("If the odds are right", "87.5%");
  }

  @Test
  void aSimulationSendsOtherBuyersThanWerePlannedFor() {
    Plan plan = Scenario.bundled("with-supply").plan();
    double planned = plan.simulation().add("greedy").run(50, 1).get(0).welfare();
    assertThat(plan.simulation().add("greedy").actualValues(2).run(50, 1).get(0).welfare())
        .isBetween(1.999 * planned, 2.001 * planned);
    assertThat(
            plan.simulation()
                .add("greedy")
                .actualDemand(0)
                .randomOrder()
                .run(50, 1)
                .get(0)
                .welfare())
        .isZero();
  }
}
