package stoa.internal.market;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A way to set prices. It is never told what a buyer says, which is why lying cannot pay.
 * Implementations are safe to share between threads and markets.
 */
@FunctionalInterface
public interface Mechanism {
  /** The price lists that may be posted. None offers an item that is out of stock. */
  Lottery lottery(int step, Stock stock);

  /** The same, for a mechanism that makes its own draws. No replay could derive its prices. */
  default Lottery lottery(int step, Stock stock, SellerDraws draws) {
    return lottery(step, stock);
  }

  /**
   * Whether {@link #withdraw} can return anything; if so it must be asked even when nobody comes.
   */
  default boolean withdraws() {
    return false;
  }

  /** The units to take off the market at a step whose lottery came up with {@code ticket}. */
  default List<Withdrawal> withdraw(
      int step, Stock stock, int ticket, UniformRandomProvider random) {
    return List.of();
  }

  /** About the memory of what it has cached so far. */
  default double cacheBytes() {
    return 0;
  }
}
