package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.Limits;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.Replan;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.StockChange;

/** Reads any line of a shop's log but the first. */
final class ShopEventReader {
  private ShopEventReader() {}

  /** Any event that is no plan. */
  static ShopEvent read(TextSource line) {
    return read(
        line,
        () -> {
          throw EventReader.misplaced("replanned");
        });
  }

  /** Any event; {@code plan} reads the line's plan, if it has one. */
  static ShopEvent read(TextSource line, Supplier<Replan> plan) {
    return JsonCursor.read(line, in -> read(in.fields(), line, plan));
  }

  private static ShopEvent read(JsonFields fields, TextSource line, Supplier<Replan> plan)
      throws IOException {
    var type = fields.text("type");
    var order = fields.text("order");
    var step = fields.whole("step", 1, Limits.STEPS + 1);
    var today = fields.parsed("today", Times::date);
    var items = fields.list("items", JsonCursor::id);
    var price = fields.amount("price", Double.MAX_VALUE);
    var prices = fields.list("prices", in -> in.amount(Double.MAX_VALUE));
    var limit = fields.amount("limit", Double.MAX_VALUE);
    var buyer = fields.text("buyer");
    var holdMs = fields.wholeLong("holdMs", 0, 1L << 53);
    var id = fields.text("id");
    var item = fields.text("item");
    var change = fields.whole("change", -Limits.SUPPLY, Limits.SUPPLY);
    var changes = fields.list("changes", ShopCodec::readPart);
    var closed = fields.flag("closed");
    var commitment = fields.text("commitment");
    Supplier<ShopEvent> close = EventReader.close(fields, ShopEvent.Closed::new);
    fields.readDeclared();
    return switch (type.get()) {
      case "ordered" ->
          new ShopEvent.Ordered(
              new OrderRequest(
                  order.get(), items.get(), limit.get(), buyer.orNull(), holdMs.or(0L)),
              step.get(),
              price.get(),
              prices.or(List.of()));
      case "confirmed" -> new ShopEvent.Confirmed(order.get());
      case "expired" -> new ShopEvent.Expired(order.get());
      case "cancelled" -> new ShopEvent.Cancelled(order.get());
      case "changed" ->
          new ShopEvent.Changed(
              order.get(),
              new OrderChange(id.get(), items.get(), limit.get()),
              prices.or(List.of()));
      case "moved" -> new ShopEvent.Moved(step.get(), today.orNull());
      case "restocked" ->
          new ShopEvent.Restocked(
              changes.isGiven()
                  ? new StockChange(id.get(), changes.get())
                  : new StockChange(id.get(), item.get(), change.get()));
      case "overridden" ->
          new ShopEvent.Overridden(
              new PriceOverride(id.get(), items.get(), price.orNull(), closed.or(false)));
      case "replanned" ->
          new ShopEvent.Replanned(plan.get(), "", TermsJson.hash(line), commitment.get());
      case "closed" -> close.get();
      default -> throw EventReader.misplaced(type.get());
    };
  }
}
