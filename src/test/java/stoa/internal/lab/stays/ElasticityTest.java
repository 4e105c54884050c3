package stoa.internal.lab.stays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElasticityTest {
  @ParameterizedTest
  @CsvSource({"1, 2, 10", "1.5, 10, 10", "3, 12, 10", "2, 1.5, 1", "1.2, 28, 30"})
  void theFormulaAgreesWithARecursionOverSmallSteps(double elasticity, double guests, int rooms) {
    int steps = 200_000;
    double[] takings = new double[rooms + 1];
    double[] sold = new double[rooms + 1];
    for (int step = 0; step < steps; step++) {
      for (int left = rooms; left > 0; left--) {
        double worth = takings[left] - takings[left - 1];
        double chance = guests / steps * Elasticity.demand(elasticity, worth + 1 / elasticity);
        takings[left] += chance / elasticity;
        sold[left] += chance * (1 + sold[left - 1] - sold[left]);
      }
    }
    assertThat(Elasticity.overUsual(elasticity, guests, rooms))
        .isCloseTo(takings[rooms] - sold[rooms], within(0.002));
  }

  private static double found(double guests, int rooms) {
    double[] year = new double[Cell.DAYS_OF_YEAR];
    Arrays.fill(year, guests);
    return Elasticity.AUTO.byDayOfYear(year, rooms)[100];
  }

  @Test
  void itIsOneWithRoomsToSpareAndRisesToFourAsNightsFill() {
    assertThat(found(0, 10)).isEqualTo(1);
    assertThat(found(3, 1_000_000)).isCloseTo(1, within(1e-6));
    assertThat(found(20, 10)).isEqualTo(4);
    assertThat(new double[] {found(4, 10), found(7, 10), found(9, 10), found(11, 10)})
        .isSorted()
        .doesNotHaveDuplicates();
  }
}
