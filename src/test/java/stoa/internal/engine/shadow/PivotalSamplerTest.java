package stoa.internal.engine.shadow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.Stock;

class PivotalSamplerTest {
  /**
   * The sampler's whole law. Each of its draws is compared with one threshold, so bisection finds
   * where the outcome changes, and with it the exact chance of each branch.
   */
  private static Map<Integer, Double> law(double[] chances) {
    var law = new HashMap<Integer, Double>();
    explore(chances, List.of(), 1, law);
    return law;
  }

  private static void explore(
      double[] chances, List<Double> draws, double weight, Map<Integer, Double> law) {
    if (draws.size() == chances.length + 1) {
      law.merge(picks(chances, draws), weight, Double::sum);
      return;
    }
    double top = Math.nextDown(1.0);
    List<Integer> atZero = outcomes(chances, with(draws, 0));
    double low = 0;
    double high = 1;
    if (atZero.equals(outcomes(chances, with(draws, top)))) {
      explore(chances, with(draws, 0), weight, law);
      return;
    }
    while (high - low > 1e-13) {
      double middle = (low + high) / 2;
      if (atZero.equals(outcomes(chances, with(draws, middle)))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    explore(chances, with(draws, 0), weight * low, law);
    explore(chances, with(draws, top), weight * (1 - low), law);
  }

  private static List<Integer> outcomes(double[] chances, List<Double> draws) {
    return draws.size() == chances.length + 1
        ? List.of(picks(chances, draws))
        : Stream.of(0.0, Math.nextDown(1.0))
            .flatMap(draw -> outcomes(chances, with(draws, draw)).stream())
            .toList();
  }

  private static List<Double> with(List<Double> draws, double next) {
    var longer = new ArrayList<>(draws);
    longer.add(next);
    return longer;
  }

  private static int picks(double[] chances, List<Double> draws) {
    Iterator<Double> next = draws.iterator();
    UniformRandomProvider scripted = () -> (long) (next.next() * 0x1p53) << 11;
    var sampler = new PivotalSampler(chances.length, scripted);
    for (int unit = 0; unit < chances.length; unit++) {
      sampler.add(unit, chances[unit], 1);
    }
    int[] picks = sampler.finish();
    return IntStream.range(0, picks.length).map(unit -> picks[unit] << unit).sum();
  }

  private static double chance(Map<Integer, Double> law, IntPredicate event) {
    return law.entrySet().stream()
        .filter(each -> event.test(each.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  static Stream<double[]> vectors() {
    var random = new SplittableRandom(3);
    return Stream.concat(
        Stream.of(
            new double[] {0.5, 0.5, 0.5},
            new double[] {1, 0, 0.3, 1},
            new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0},
            new double[] {0.1, 0.2}),
        IntStream.range(0, 24).mapToObj(count -> random.doubles(2 + count % 5).toArray()));
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void keepsMarginalsAndPrefixesAndIsNegativelyCylinderDependent(double[] chances) {
    Map<Integer, Double> law = law(chances);
    double sum = 0;
    for (int unit = 0; unit < chances.length; unit++) {
      int bit = 1 << unit;
      sum += chances[unit];
      assertThat(chance(law, picks -> (picks & bit) != 0)).isCloseTo(chances[unit], within(1e-9));
      assertThat(chance(law, picks -> (picks & (2 * bit - 1)) != 0))
          .isCloseTo(Math.min(1, sum), within(1e-9));
    }
    IntStream.range(1, 1 << chances.length)
        .forEach(
            set -> {
              double[] members =
                  IntStream.range(0, chances.length)
                      .filter(unit -> (set >> unit & 1) == 1)
                      .mapToDouble(unit -> chances[unit])
                      .toArray();
              assertThat(chance(law, picks -> (picks & set) == set))
                  .isLessThan(Arrays.stream(members).reduce(1, (a, b) -> a * b) + 1e-9);
              assertThat(chance(law, picks -> (picks & set) == 0))
                  .isLessThan(Arrays.stream(members).reduce(1, (a, b) -> a * (1 - b)) + 1e-9);
            });
  }

  @Test
  void groupsOfUnitsKeepTheirMeansAndFirstChances() {
    var proposals = new Proposals(new int[] {0, 1, 2}, new double[] {0.003, 0.35, 0.9});
    var stock = new Stock(100, 4, 2);
    int draws = 200_000;
    for (Proposing rule : Proposing.values()) {
      UniformRandomProvider random = Seeds.SELLER.stream(1, 0);
      double[] means = new double[3];
      double[] first = new double[4];
      for (int draw = 0; draw < draws; draw++) {
        int[] picks = rule.draw(proposals, stock, random);
        Arrays.setAll(means, rank -> means[rank] + (double) picks[rank] / draws);
        first[Proposing.first(picks)] += 1.0 / draws;
      }
      assertThat(means).containsExactly(new double[] {0.3, 1.4, 1.8}, within(0.01));
      assertThat(Arrays.copyOf(first, 3))
          .containsExactly(rule.firstChances(proposals, stock), within(0.005));
    }
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void everyTailBoundLiesBelowTheExactExpectation(double[] chances) {
    Map<Integer, Double> law = law(chances);
    var random = new SplittableRandom(Arrays.hashCode(chances));
    for (int round = 0; round < 30; round++) {
      double[] weights = random.doubles(chances.length, 0, round % 2 == 0 ? 0.5 : 1).toArray();
      double expected = 0;
      double mean = 0;
      double square = 0;
      for (Map.Entry<Integer, Double> each : law.entrySet()) {
        double x =
            IntStream.range(0, weights.length)
                .mapToDouble(coin -> (each.getKey() >> coin & 1) * weights[coin])
                .sum();
        expected += each.getValue() * Math.min(1, x);
        mean += each.getValue() * x;
        square += each.getValue() * x * x;
      }
      double coin = TailBounds.independentCoin(weights, chances);
      assertThat(coin).isLessThan(expected + 1e-9);
      assertThat(TailBounds.fractionalBucketing(weights, chances, random.nextDouble()))
          .isLessThan(expected + 1e-9);
      if (round % 2 == 0) {
        assertThat(
                TailBounds.bucketing(
                    weights,
                    chances,
                    IntStream.range(0, weights.length).map(at -> at / 2).toArray()))
            .isBetween(coin - 1e-9, expected + 1e-9);
      }
      if (mean <= 1) {
        assertThat(TailBounds.variance(mean, Math.max(0, square - mean * mean)))
            .isLessThan(expected + 1e-9);
      }
    }
  }
}
