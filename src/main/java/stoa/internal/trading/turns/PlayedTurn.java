package stoa.internal.trading.turns;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One player's step in one round of a game.
 *
 * @param reported null if no report came in time
 * @param items empty if nothing was bought
 * @param lostByLying the surplus that reporting {@code values} would have given, less this one
 */
public record PlayedTurn(
    int round,
    String buyer,
    String market,
    int step,
    NamedValues values,
    @Nullable NamedValues reported,
    Map<String, Double> prices,
    List<String> items,
    double price,
    double surplus,
    double lostByLying) {
  /** The part of {@link #lostByLying} that comes of sending no report. */
  public double lostBySilence() {
    return reported == null ? lostByLying : 0;
  }
}
