package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class SimplexPlannerTest {
  private static final Planner SIMPLEX = new Planner(Solver.SIMPLEX, 1e-8);

  @ParameterizedTest
  @CsvFileSource(resources = "/expected.csv", numLinesToSkip = 1)
  void reachesTheKnownOptimumAtAnyScale(String name, double optimum) {
    for (double factor : new double[] {1, 1e-9, 1e9}) {
      Plan plan = SIMPLEX.plan(Markets.times(factor, Markets.bundled(name)));
      Checks.assertSound(plan, 1e-8);
      assertThat(plan.value()).isCloseTo(optimum * factor, withinPercentage(1e-4));
    }
  }

  @Test
  void certifiesDegenerateMarkets() {
    for (int seed = 0; seed < 600; seed++) {
      Checks.assertSound(SIMPLEX.plan(Markets.small(seed)), 1e-6);
    }
  }
}
