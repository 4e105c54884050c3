package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StableOrderTest {
  private static final double[] ODD = {0.0, -0.0, 1, -1, 1e300, -1e-300, Double.MIN_VALUE};

  @Test
  void agreesWithTheLibrarysStableSort() {
    var random = new SplittableRandom(1);
    for (int size = 0; size < 400; size++) {
      boolean whole = size % 2 == 0;
      double[] keys =
          random
              .doubles(size, -50, 50)
              .map(key -> key > 40 ? ODD[random.nextInt(ODD.length)] : whole ? Math.rint(key) : key)
              .toArray();
      List<Integer> places = IntStream.range(0, size).boxed().toList();
      List<Integer> expected =
          places.stream().sorted(Comparator.comparingDouble(at -> keys[at])).toList();
      double[] sortedKeys = expected.stream().mapToDouble(at -> keys[at]).toArray();
      assertThat(StableOrder.sort(places, keys)).isEqualTo(expected);
      assertThat(keys).isEqualTo(sortedKeys);
    }
  }
}
