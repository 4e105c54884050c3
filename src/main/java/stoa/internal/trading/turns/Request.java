package stoa.internal.trading.turns;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a buyer's connection asks of a market. */
public sealed interface Request {
  /** With a {@code commitment}, it is for that market only, and not a later one with its id. */
  record Arrive(String buyer, String key, @Nullable String seat, @Nullable String commitment)
      implements Request {
    public Arrive(String buyer, String key, @Nullable String seat) {
      this(buyer, key, seat, null);
    }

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

  /** Takes all of these items, or passes if there are none. */
  record Choose(int step, List<String> items) implements Answer {
    public static Choose of(int step, @Nullable String item) {
      return new Choose(step, item == null ? List.of() : List.of(item));
    }
  }

  record Report(int step, NamedValues values) implements Answer {}

  /** The connection is gone. */
  record Disconnect() implements Request {}
}
