package stoa.internal.engine.preset;

import stoa.internal.market.BadInput;

/**
 * The versions of one algorithm's pricing that this release can build. Versions count from 1, and
 * those below {@code oldest} were released once and have been dropped.
 */
public record PricingVersions(int oldest, int latest) {
  /** Set to 1, it lets a seeded experiment of an earlier release be repeated. */
  public static final String PIVOTAL_PROPERTY = "stoa.pivotalPricing";

  /**
   * Raise {@code latest} whenever an algorithm's lotteries or withdrawals change for the same plan,
   * and have {@link PricingMethods} still build the versions before it.
   */
  public static PricingVersions of(Algorithm algorithm) {
    return new PricingVersions(
        1,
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

  public boolean dropped(int version) {
    return version < oldest;
  }

  /** Refuses a version that neither this release nor an earlier one had. */
  public void requireKnown(int version) {
    BadInput.unless(
        version >= 1 && version <= latest,
        "version "
            + version
            + " of this mechanism's pricing is unknown: it is forged, or needs a newer Stoa");
  }

  /**
   * The version that prices a market from now on: the one committed to, for as long as it is kept.
   */
  public int serving(int committed) {
    requireKnown(committed);
    return Math.max(committed, oldest);
  }
}
