package stoa.internal.engine.lottery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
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
      StepMarket market =
          market(width, types, random, () -> amounts(width, () -> random.nextInt(values)));
      double[] quota = quotas(width, random);
      var transport = new Transport(market, quota, market.reserve(quota));
      if (transport.solveUniquely()) {
        unique++;
        Matrix simplex = Assignment.bySimplex(market, quota, market.reserve(quota));
        for (int item = 0; item < width; item++) {
          assertThat(sales(transport.share, types, item)).isEqualTo(sales(simplex, types, item));
        }
      }
    }
    assertThat(unique).isBetween(750, 1499);
  }

  @Test
  void whereNoTypeChoosesTheRichestFirstIsItsAnswerToTheLastBit() {
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 1500; trial++) {
      int width = random.nextInt(1, 5);
      int types = random.nextInt(2, 17);
      int values = trial % 2 == 0 ? 4 : 1000;
      StepMarket market =
          market(
              width,
              types,
              random,
              () -> Amounts.of(random.nextInt(width), random.nextInt(values)));
      double[] quota = quotas(width, random);
      var transport = new Transport(market, quota, market.reserve(quota));
      assertThat(transport.solveUniquely()).isTrue();
      assertThat(market.takers).isNotNull();
      assertThat(Assignment.solve(market, quota, market.reserve(quota)).share)
          .usingRecursiveComparison()
          .isEqualTo(transport.share);
    }
  }

  private static StepMarket market(
      int width, int types, SplittableRandom random, Supplier<Amounts> values) {
    return new StepMarket(
        IntStream.range(0, width).mapToObj(item -> new Item("i" + item, 1)).toList(),
        IntStream.range(0, types)
            .mapToObj(type -> new BuyerType("t", random.nextInt(4) / (3.0 * types), values.get()))
            .toList(),
        IntStream.range(0, width).toArray());
  }

  private static double[] quotas(int width, SplittableRandom random) {
    return random.ints(width, 1, 5).mapToDouble(n -> StepMarket.quotaOnGrid(n / 12.0)).toArray();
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
