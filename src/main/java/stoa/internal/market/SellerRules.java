package stoa.internal.market;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds for all of a seller's items.
 *
 * @param tick what every price is a multiple of, or 0 for any price
 * @param rank rooms from the cheapest up, which {@link Rank} holds prices to
 * @param lastNight where a calendar ends; later nights are on sale only so that stays can finish
 */
public record SellerRules(
    Objective objective,
    double tick,
    TieRule ties,
    List<String> rank,
    @Nullable LocalDate lastNight) {
  public static final SellerRules DEFAULT = new SellerRules(Objective.WELFARE, 0, TieRule.PASS);

  private static final double LEAST_TICK = 1e-12;

  public SellerRules {
    rank = List.copyOf(rank);
    BadInput.unless(
        tick == 0 || (tick >= LEAST_TICK && tick <= Limits.VALUE),
        "the tick must be from 1e-12 to 1e15");
  }

  public SellerRules(Objective objective, double tick, TieRule ties) {
    this(objective, tick, ties, List.of(), null);
  }

  public SellerRules aimingAt(Objective other) {
    return new SellerRules(other, tick, ties, rank, lastNight);
  }

  public SellerRules withTick(double other) {
    return new SellerRules(objective, other, ties, rank, lastNight);
  }

  public SellerRules forNights(List<String> rooms, @Nullable LocalDate last) {
    return new SellerRules(objective, tick, ties, rooms, last);
  }

  /** Whether a night belongs in a calendar of rates. */
  public boolean lists(Night night) {
    return lastNight == null || !night.date().isAfter(lastNight);
  }
}
