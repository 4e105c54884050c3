package stoa.internal.market;

import org.apache.commons.rng.UniformRandomProvider;

/** Where a seller's luck comes from. */
@FunctionalInterface
public interface SellerDraws {
  /** The random numbers for a step. */
  UniformRandomProvider source(int step);

  /** The ticket of a step's lottery that is posted. */
  default int ticket(int step, Lottery lottery) {
    return lottery.size() == 1 ? 0 : lottery.ticketAt(source(step).nextDouble());
  }
}
