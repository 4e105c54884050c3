package stoa.internal.engine.lottery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Item;

class TransportTest {
  @Test
  void whereItClaimsUniqueSalesTheyAreTheSimplexsToTheLastBit() {
    var random = new SplittableRandom(1);
    int unique = 0;
    for (int trial = 0; trial < 1500; trial++) {
      int width = random.nextInt(1, 6);
      int types = random.nextInt(2, 12);
      // Few different values make ties, and so several optima.
      int values = trial % 2 == 0 ? 4 : 1000;
      var market =
          new StepMarket(
              IntStream.range(0, width).mapToObj(item -> new Item("i" + item, 1)).toList(),
              IntStream.range(0, types)
                  .mapToObj(
                      type ->
                          new BuyerType(
                              "t",
                              random.nextInt(4) / (3.0 * types),
                              amounts(width, () -> random.nextInt(values))))
                  .toList(),
              amounts(width, () -> random.nextInt(1, 5) / 12.0));
      var transport = new Transport(market, market.reserve());
      if (transport.solveUniquely()) {
        unique++;
        Matrix simplex = Assignment.bySimplex(market, market.reserve());
        for (int item = 0; item < width; item++) {
          assertThat(sales(transport.share, types, item)).isEqualTo(sales(simplex, types, item));
        }
      }
    }
    assertThat(unique).isBetween(750, 1499);
  }

  private static Amounts amounts(int width, DoubleSupplier amount) {
    return Amounts.of(
        IntStream.range(0, width).toArray(),
        DoubleStream.generate(amount).limit(width).toArray(),
        width);
  }

  private static double sales(Matrix share, int types, int item) {
    return IntStream.range(0, types).mapToDouble(type -> share.get(type, item)).sum();
  }
}
