package stoa.internal.trading.turns;

import org.jspecify.annotations.Nullable;

/** One buyer's stay under one key: in the queue, then holding an offer, then done. */
final class Visit {
  final String id;
  final String buyer;

  /** The step that its seat is for, or 0. */
  final int seat;

  /** The step of its offer, or 0 while it waits. */
  int step;

  Notice.@Nullable Result result;

  Visit(String id, String buyer, int seat) {
    this.id = id;
    this.buyer = buyer;
    this.seat = seat;
  }
}
