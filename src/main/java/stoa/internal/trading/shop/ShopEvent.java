package stoa.internal.trading.shop;

import java.math.BigDecimal;
import stoa.internal.engine.draws.Secret;

/** Something that happened to a shop. Its events, in order, are all there is to know about it. */
public sealed interface ShopEvent {
  /** Always the first. {@code termsHash} is what the commitment covers. */
  record Opened(ShopTerms terms, String termsHash, String commitment) implements ShopEvent {}

  /** Time, or the operator, moved the shop on to this step. */
  record Moved(int step) implements ShopEvent {}

  /** An order was taken at the posted price, and is sold or held. */
  record Ordered(OrderRequest request, int step, double price) implements ShopEvent {}

  record Confirmed(String order) implements ShopEvent {}

  record Expired(String order) implements ShopEvent {}

  record Cancelled(String order) implements ShopEvent {}

  record Restocked(StockChange change) implements ShopEvent {}

  /** A new plan sets the prices from here on. */
  record Replanned(Replan plan, String termsHash, String commitment) implements ShopEvent {}

  /** Always the last. */
  record Closed(Secret secret, BigDecimal revenue) implements ShopEvent {}
}
