package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.WrongOdds;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.testing.Cases;

class WideMarginsTest {
  /** Exact welfare when every value is multiplied, in the units of the planned values. */
  private static double welfare(MechanismFactory factory, int pricing, double scale) {
    Scenario planned = factory.plan().scenario();
    Scenario actual = ActualDemand.asPlanned(planned).with(new WrongOdds(1, scale, false)).buyers();
    var pivotal = factory.build(Presets.named("pivotal"), pricing).mechanism();
    return new ExactEvaluation(new Edges(actual)).evaluate(new Policy.Posted("", pivotal)).welfare()
        / scale;
  }

  @Test
  void valuesALittleLowerCostTheHotelLittle() {
    var factory = new MechanismFactory(Cases.plan("hotel-night"));
    double best = factory.optimum().orElseThrow();
    assertThat(welfare(factory, 2, 0.95) / best).isGreaterThan(0.92);
    assertThat(welfare(factory, 1, 0.95) / best).isCloseTo(0.706, within(0.001));
  }

  @Test
  void welfareIsTheSameUnderTheRightOddsAndNearlyAllKeptWithValuesATenthLower() {
    var kept = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 80; seed++) {
      MechanismFactory factory =
          Cases.factory(
              Cases.random(seed, List.of(Valuation.values()).get(seed % 4), 1 + seed % 3));
      double right = welfare(factory, 2, 1);
      assertThat(right).isCloseTo(welfare(factory, 1, 1), within(1e-12 * right));
      kept.accept(right > 0 ? welfare(factory, 2, 0.9) / right : 1);
    }
    assertThat(kept.getAverage()).isGreaterThan(0.98);
  }

  @Test
  void aLoneTypeAboveAHighFloorGetsAMarginOnItsValue() {
    MechanismFactory factory =
        Cases.factory(
            Cases.parse(
                """
                {'items': [{'id': 'a', 'floor': 80}],
                 'buyers': [{'types': [{'probability': 1, 'values': {'a': 100}}]}]}
                """));
    for (String name :
        new String[] {"pivotal", "pivotal-discard", "pivotal-vertex", "independent"}) {
      for (int pricing = 1; pricing <= 2; pricing++) {
        var mechanism = factory.build(Presets.named(name), pricing).mechanism();
        assertThat(mechanism.lottery(1, new Stock(1)).list(0).price(0))
            .isEqualTo(pricing == 1 ? 95 : 85);
      }
    }
  }
}
