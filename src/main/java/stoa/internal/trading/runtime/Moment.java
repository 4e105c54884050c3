package stoa.internal.trading.runtime;

/**
 * When a command happens, in milliseconds on two clocks. A machine reads no clock of its own.
 *
 * @param steady when it arrived, on {@link #steadyNow}'s clock; buyers' deadlines use this
 * @param epoch when it runs, since 1970 by the server's clock; logs and shops use this
 */
public record Moment(long steady, long epoch) {
  /** A clock that never jumps and has no fixed start, for timers. */
  public static long steadyNow() {
    return System.nanoTime() / 1_000_000;
  }
}
