package stoa.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class MeanBoundTest {
  @Test
  void itFailsNoMoreOftenThanItsRisk() {
    // Each turns a uniform draw into a figure whose mean is 1.
    Map<String, DoubleUnaryOperator> laws =
        Map.of(
            "uniform", draw -> 2 * draw,
            "a coin", draw -> draw < 0.1 ? 10 : 0,
            "a rare loss", draw -> draw < 0.02 ? 0 : 1 / 0.98,
            "a heavy tail", draw -> 0.2 * Math.pow(1 - draw, -0.8));
    laws.forEach(
        (name, law) -> {
          var random = new SplittableRandom(1);
          int failures = 0;
          for (int trial = 0; trial < 400; trial++) {
            failures += MeanBound.atLeast(random.doubles(50).map(law).toArray(), 0.3) > 1 ? 1 : 0;
          }
          assertThat(failures).as(name).isLessThanOrEqualTo(120);
        });
  }

  @Test
  void itNearsTheMeanAtAnyScaleOfMoney() {
    for (double scale : new double[] {1e-12, 1, 1e15}) {
      double[] samples =
          new SplittableRandom(1)
              .doubles(10_000)
              .map(draw -> scale * (0.88 + 0.24 * draw))
              .toArray();
      assertThat(MeanBound.atLeast(samples, 1e-9) / scale).isBetween(0.99, 1.0);
    }
  }

  @Test
  void oneSampleOrNoneShowsNextToNothing() {
    assertThat(MeanBound.atLeast(new double[0], 1e-9)).isZero();
    assertThat(MeanBound.atLeast(new double[100], 1e-9)).isZero();
    assertThat(MeanBound.atLeast(new double[] {1}, 1e-9)).isLessThan(1e-9);
  }
}
