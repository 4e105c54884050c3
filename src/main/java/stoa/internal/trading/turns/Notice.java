package stoa.internal.trading.turns;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;

/** What a market tells a buyer's connection. */
public sealed interface Notice {
  record Waiting(int ahead) implements Notice {}

  record Offer(
      int step, Amounts prices, long deadlineMs, String commitment, @Nullable Amounts values)
      implements Notice {}

  record Result(int step, int item, double price, Reason reason) implements Notice {}

  /** The buyer no longer has a place in the queue. */
  record Left() implements Notice {}

  record Closed() implements Notice {}

  /** Nothing changed. */
  record Refusal(Fault fault, String message) implements Notice {}
}
