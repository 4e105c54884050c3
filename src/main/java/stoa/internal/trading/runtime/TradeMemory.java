package stoa.internal.trading.runtime;

/**
 * Books what grows with one market's trade, such as its visits, orders or rounds. A market may take
 * half of what the others leave, so that a full one keeps nobody else out and can still be closed.
 */
final class TradeMemory {
  /** Reading books this much at a time, so that it seldom takes the budget's lock. */
  private static final long READING_STEP = 1 << 18;

  private final HeapBudget heap;
  private final HeapBudget.Claim claim;
  private long booked;
  private boolean ended;

  TradeMemory(HeapBudget heap) {
    this.heap = heap;
    claim = heap.claim();
  }

  /**
   * Books a market as its log is read, on any thread.
   *
   * @throws Refusal if it has outgrown the heap
   */
  synchronized void reading(Machine market) {
    long bytes = market.tradeBytes();
    if (bytes > booked + READING_STEP && !ended) {
      if (bytes - booked > heap.roomForTrade()) {
        throw Refusal.heapShort(
            "this market's trade so far does not fit the server's heap, so it can only be deleted");
      }
      book(bytes);
    }
  }

  /** Books a market between its batches, and tells it how far it may grow. */
  synchronized void review(Machine market) {
    if (!ended) {
      book(market.tradeBytes());
      market.limitTrade((booked + heap.roomForTrade()) / 2);
    }
  }

  /** The market has left memory, and may come back. */
  synchronized void release() {
    book(0);
  }

  /** The market has left for good, though a batch or a reading may still be under way. */
  synchronized void end() {
    ended = true;
    release();
  }

  private void book(long bytes) {
    booked = bytes;
    claim.set((double) bytes);
  }
}
