package stoa.internal.trading.shop;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;

/** Something that happened to a shop. Its events, in order, are all there is to know about it. */
public sealed interface ShopEvent {
  /** Always the first. {@code termsHash} is what the commitment covers. */
  record Opened(ShopTerms terms, String termsHash, String commitment) implements ShopEvent {}

  /** Time, or the operator, moved the shop on. Nights before any {@code today} are over. */
  record Moved(int step, @Nullable LocalDate today) implements ShopEvent {}

  /**
   * An order was taken at the posted prices, and is sold or held.
   *
   * @param prices one for each unit; empty for a single unit, and in logs of format 2
   */
  record Ordered(OrderRequest request, int step, double price, List<Double> prices)
      implements ShopEvent {}

  /** What became of an order. */
  sealed interface OfOrder extends ShopEvent {
    String order();
  }

  record Confirmed(String order) implements OfOrder {}

  record Expired(String order) implements OfOrder {}

  record Cancelled(String order) implements OfOrder {}

  /** {@code prices} are those of the units that the order did not have. */
  record Changed(String order, OrderChange change, List<Double> prices) implements OfOrder {}

  record Restocked(StockChange change) implements ShopEvent {}

  record Overridden(PriceOverride override) implements ShopEvent {}

  /**
   * A new plan sets the prices from here on.
   *
   * @param json its terms as the log is to hold them; empty once they are read back
   */
  record Replanned(Replan plan, String json, String termsHash, String commitment)
      implements ShopEvent {}

  /** Always the last. */
  record Closed(Secret secret, BigDecimal revenue) implements ShopEvent {}
}
