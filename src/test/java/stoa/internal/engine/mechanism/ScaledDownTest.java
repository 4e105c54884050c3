package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.PairedMeans;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.Presets;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

class ScaledDownTest {
  @Test
  @Tag("external")
  void deepStockLosesNextToNothingToTheFullTables() {
    Scenario scenario =
        Cases.parse(
            """
            {'items': [{'id': 'a', 'supply': 600}, {'id': 'b', 'supply': 701}], 'buyers': [
              {'repeat': 1501, 'types': [{'probability': 0.3, 'values': {'a': 10, 'b': 12}},
                                         {'probability': 0.2, 'values': {'a': 25, 'b': 20}}]},
              {'repeat': 0, 'types': []},
              {'repeat': 1400, 'types': [{'probability': 0.4, 'values': {'a': 15, 'b': 14}},
                                         {'probability': 0.3, 'values': {'b': 40}}]}]}
            """);
    MechanismFactory factory = Cases.factory(scenario);
    Policy.Posted scaled = (Policy.Posted) Cases.posted(factory, "forecast");
    assertThat(scaled.mechanism()).isInstanceOf(ScaledDown.class);
    PairedMeans welfare =
        new Sampler(scenario, 1, 500)
            .sample(
                List.of(
                    scaled,
                    new Policy.Posted(
                        "full", factory.build(Presets.named("forecast"), 1).mechanism())),
                false)
            .of(Objective.WELFARE);

    assertThat(welfare.mean(0).mean()).isGreaterThan(0.999 * welfare.mean(1).mean());
  }
}
