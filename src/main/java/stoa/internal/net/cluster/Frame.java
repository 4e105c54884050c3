package stoa.internal.net.cluster;

import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** One thing said on a channel, about the buyer's connection or the query numbered {@code call}. */
sealed interface Frame {
  long call();

  /** For a frame that the other end never sends on a call of this kind. */
  default BrokenInvariant outOfPlace() {
    return new BrokenInvariant(getClass().getSimpleName() + " has no place on this call");
  }

  /**
   * A buyer's request.
   *
   * @param time when it reached its first node, in milliseconds since 1970
   * @param again whether it is a node's retry, and not the buyer's own doing
   */
  record Submit(long call, String market, Request request, long time, boolean again)
      implements Frame {}

  record Ask(long call, String market, Query<?> query) implements Frame {}

  record Told(long call, Notice notice) implements Frame {}

  record Answered(long call, Answer answer) implements Frame {}

  /** The buyer's request has been dealt with, and all that came of it has been told. */
  record Done(long call) implements Frame {}

  /** A query's refusal, which no retry would change. */
  record Refused(long call, int status, String code, String message) implements Frame {}

  /** The market is not to be had here just now, and the call is over. */
  record Lost(long call) implements Frame {}
}
