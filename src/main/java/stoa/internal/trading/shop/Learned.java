package stoa.internal.trading.shop;

import stoa.internal.market.Evidence;

/**
 * What a shop's earlier plans for the same season hand on to a {@link Learner}.
 *
 * @param since when the season came into force, in milliseconds since 1970; no earlier sale counts
 */
public record Learned(long since, Evidence evidence) {
  public static final Learned NOTHING = new Learned(0, Evidence.NONE);
}
