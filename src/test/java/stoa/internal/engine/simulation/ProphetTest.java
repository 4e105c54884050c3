package stoa.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.market.Amounts;
import stoa.internal.market.Item;

class ProphetTest {
  @Test
  void matchesBruteForce() {
    var random = new SplittableRandom(5);
    for (int round = 0; round < 3000; round++) {
      boolean whole = round % 2 == 0;
      List<Item> items =
          IntStream.range(0, random.nextInt(1, 5))
              .mapToObj(
                  item -> new Item("i" + item, random.nextInt(3), random.nextInt(4) == 0 ? 1 : 0))
              .toList();
      List<Amounts> buyers =
          Stream.generate(
                  () ->
                      Amounts.of(
                          IntStream.range(0, items.size())
                              .filter(item -> random.nextInt(3) > 0)
                              .boxed()
                              .collect(
                                  Collectors.toMap(
                                      item -> item,
                                      item ->
                                          whole ? random.nextInt(1, 4) : random.nextDouble(4)))))
              .limit(random.nextInt(8))
              .toList();
      assertThat(new Prophet(items, buyers).welfare())
          .as("round %d", round)
          .isCloseTo(
              best(items, items.stream().mapToInt(Item::supply).toArray(), buyers), within(1e-9));
    }
  }

  private static double best(List<Item> items, int[] left, List<Amounts> buyers) {
    if (buyers.isEmpty()) {
      return 0;
    }
    List<Amounts> rest = buyers.subList(1, buyers.size());
    double best = best(items, left, rest);
    for (int item = 0; item < left.length; item++) {
      if (left[item] > 0) {
        left[item]--;
        best =
            Math.max(
                best,
                buyers.get(0).get(item, 0) - items.get(item).floor() + best(items, left, rest));
        left[item]++;
      }
    }
    return best;
  }
}
