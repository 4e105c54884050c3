package stoa.internal.lab.generator;

import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.Money;

/** How the values on a random graph's edges are drawn. */
public enum Valuation {
  /** The family's own weights: uniform on (0, 1) unless it has others. */
  UNIFORM,
  UNIT,
  /** Whole numbers from 1 to 3. */
  TIED,
  /** Heavy-tailed, with σ = 1.5. */
  LOGNORMAL;

  double draw(double weight, UniformRandomProvider random) {
    double value =
        switch (this) {
          case UNIFORM -> weight;
          case UNIT -> 1;
          case TIED -> 1 + random.nextInt(3);
          case LOGNORMAL ->
              StrictMath.exp(
                  1.5
                      * Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                      * StrictMath.cos(2 * Math.PI * random.nextDouble()));
        };
    return Math.max(1e-6, Money.round(value, 6));
  }
}
