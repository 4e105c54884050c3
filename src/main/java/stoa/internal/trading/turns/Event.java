package stoa.internal.trading.turns;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Withdrawal;

/** Something that happened to a market. Its events, in order, are all there is to know about it. */
public sealed interface Event {
  /** Always the first. {@code termsHash} is what the commitment covers. */
  record Opened(Terms terms, String termsHash, String commitment) implements Event {}

  /** A buyer has to wait. A visit is named by a hash of its key; {@code seat} is a step, or 0. */
  record Queued(String visit, String buyer, int seat) implements Event {}

  /** A waiting buyer left, stayed away too long, or missed the seat's step. */
  record Left(String visit) implements Event {}

  /** The list at {@code ticket} was posted. {@code values} are those dealt, if the market deals. */
  record Offered(
      int step,
      String visit,
      String buyer,
      PostedLottery lottery,
      int ticket,
      @Nullable BuyerValues values)
      implements Event {
    public Amounts prices() {
      return lottery.tickets().get(ticket).prices();
    }
  }

  /** The offer ended, with a sale unless {@code items} is empty. */
  record Settled(
      int step, Bundle items, double price, Reason reason, @Nullable BuyerValues reported)
      implements Event {}

  record Withdrawn(int step, List<Withdrawal> units) implements Event {}

  /** Nobody came for these steps. */
  record Skipped(int from, int to) implements Event {}

  /** The operator moved the market on to this step, once no offer stands. */
  record Advanced(int step) implements Event {}

  /** A server with this version of the pricing took the market up, and deadlines began afresh. */
  record Resumed(int pricing) implements Event {}

  /** The operator started a market that was waiting for it. */
  record Started() implements Event {}

  /** The operator ended the market early. */
  record Stopped() implements Event {}

  /** Always the last. */
  record Closed(Secret secret, BigDecimal revenue) implements Event {}
}
