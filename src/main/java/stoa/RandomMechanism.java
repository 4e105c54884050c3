package stoa;

import java.util.Map;
import java.util.random.RandomGenerator;

/** A {@link Mechanism} that draws its prices. One seed always gives it the same numbers. */
@FunctionalInterface
public interface RandomMechanism {
  /**
   * The prices to post, as for {@link Mechanism#prices}.
   *
   * @param random this run's own numbers, which tell nothing of its buyers
   */
  Map<String, Double> prices(int step, Map<String, Integer> stock, RandomGenerator random);
}
