package stoa.internal.engine.preset;

import stoa.internal.market.BadInput;

/**
 * The versions of one algorithm's pricing, which count from 1. Every one is kept, as old logs must
 * replay.
 */
public record PricingVersions(int latest) {
  /** Set to 1, it lets a seeded experiment of an earlier release be repeated. */
  public static final String PIVOTAL_PROPERTY = "stoa.pivotalPricing";

  /**
   * Raise {@code latest} whenever an algorithm's lotteries or withdrawals change for the same plan,
   * and have {@link PricingMethods} still build the versions before it.
   */
  public static PricingVersions of(Algorithm algorithm) {
    return new PricingVersions(
        switch (algorithm) {
          case ADAPTIVE, GREEDY, AUTO -> 1;
          case FORECAST -> 3;
          default -> 2;
        });
  }

  public static int forNewMarkets(Algorithm algorithm) {
    boolean first = algorithm.shadows() && "1".equals(System.getProperty(PIVOTAL_PROPERTY));
    return first ? 1 : of(algorithm).latest();
  }

  /** Whether a version is from before the reserves, and so may post 0 for revenue. */
  static boolean lacksReserves(Algorithm algorithm, int version) {
    return algorithm != Algorithm.ADAPTIVE && version < (algorithm == Algorithm.FORECAST ? 3 : 2);
  }

  /** Refuses a version that neither this release nor an earlier one had. */
  public void requireKnown(int version) {
    BadInput.unless(
        version >= 1 && version <= latest,
        "version "
            + version
            + " of this mechanism's pricing is unknown: it is forged, or needs a newer Stoa");
  }
}
