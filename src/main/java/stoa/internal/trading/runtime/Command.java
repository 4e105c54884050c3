package stoa.internal.trading.runtime;

/** One thing for a market to do, and whom to tell how it went. */
interface Command {
  /** When it arrived, on the steady clock. */
  long arrived();

  /** Acts on the market. It may run off the event loop. */
  void run(Machine market, Moment now);

  /** Whether it may take too long for the event loop. */
  default boolean slow() {
    return false;
  }

  /** Whether it ends the market, which then needs no mechanism. */
  default boolean ends() {
    return false;
  }

  /** What it did is in the journal. */
  default void succeed() {}

  /** What it did, if it ran, is undone. */
  default void fail(Refusal refusal) {}
}
