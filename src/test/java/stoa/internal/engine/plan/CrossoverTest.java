package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

class CrossoverTest {
  @Test
  void itFinishesTheSweepExactly() {
    var scenarios = new ArrayList<>(List.of(Cases.plan("hotel-night").scenario()));
    for (int seed = 0; seed < 6; seed++) {
      scenarios.add(
          new RandomMarket(8, 40, 3, 1, 1 + 2 * seed, Valuation.UNIFORM, false)
              .generate("random", Graph.er(0.6), seed));
    }
    for (Scenario scenario : scenarios) {
      Plan near =
          new SweepPlanner(new Edges(scenario), false).plan(1e-7, () -> true, Progress.NONE);
      Plan exact = new Crossover(near).finish(cells -> true);
      Checks.assertSound(exact, 1e-11);
      assertThat(exact.value()).isBetween(near.value() * (1 - 1e-12), near.upperBound());
    }
  }
}
