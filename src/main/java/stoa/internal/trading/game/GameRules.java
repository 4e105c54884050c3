package stoa.internal.trading.game;

import java.io.IOException;
import java.util.function.Supplier;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.trading.turns.Rules;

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

  /** Declares its fields. Call the result once they are read. */
  public static Supplier<GameRules> declare(JsonFields fields, int mostRounds) {
    var rounds = fields.whole("rounds", 1, mostRounds);
    var duplicate = fields.flag("duplicate");
    var graceMs = fields.wholeLong("graceMs", 0, Rules.LONGEST_MS);
    return () -> new GameRules(rounds.get(), duplicate.or(false), graceMs.or(DEFAULT_GRACE_MS));
  }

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
