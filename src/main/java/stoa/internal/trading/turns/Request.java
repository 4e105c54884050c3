package stoa.internal.trading.turns;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a buyer's connection asks of a market. */
public sealed interface Request {
  record Arrive(String buyer, String key, @Nullable String seat) implements Request {
    @Override
    public String toString() {
      return "Arrive[" + buyer + "]";
    }
  }

  record Leave() implements Request {}

  /** An answer to the offer of a step. */
  sealed interface Answer extends Request {
    int step();
  }

  /** Takes an item, or passes if it is null. */
  record Choose(int step, @Nullable String item) implements Answer {}

  record Report(int step, Map<String, Double> values) implements Answer {}

  /** The connection is gone. */
  record Disconnect() implements Request {}
}
