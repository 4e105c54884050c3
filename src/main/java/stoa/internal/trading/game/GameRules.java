package stoa.internal.trading.game;

import java.io.IOException;
import stoa.internal.files.JsonWriter;

/**
 * The settings that only a game has.
 *
 * @param duplicate whether all players of a round have the same step, values and draws, each in a
 *     market of its own
 * @param graceMs how long a round waits for a player whose connection is lost
 */
public record GameRules(int rounds, boolean duplicate, long graceMs) {
  /** Long enough to reload a page or unlock a phone. */
  public static final long DEFAULT_GRACE_MS = 30_000;

  /** Leaves the defaults out, so that the hashes of earlier games' terms and requests stand. */
  public void write(JsonWriter out) throws IOException {
    out.put("rounds", rounds);
    if (duplicate) {
      out.put("duplicate", true);
    }
    if (graceMs != DEFAULT_GRACE_MS) {
      out.put("graceMs", graceMs);
    }
  }
}
