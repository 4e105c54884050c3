package stoa.internal.trading.log;

import java.io.IOException;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.StockChange;

/** Writes a shop's events as JSON. */
final class ShopEventWriter {
  private static final int FORMAT = 2;

  private ShopEventWriter() {}

  static void write(ShopEvent event, JsonWriter out) throws IOException {
    if (event instanceof ShopEvent.Ordered ordered) {
      OrderRequest request = ordered.request();
      out.put("type", "ordered")
          .put("order", request.id())
          .put("step", ordered.step())
          .array("items", request.items(), out::value)
          .put("price", ordered.price())
          .put("limit", request.limit());
      if (request.buyer() != null) {
        out.put("buyer", request.buyer());
      }
      if (request.holdMs() > 0) {
        out.put("holdMs", request.holdMs());
      }
    } else if (event instanceof ShopEvent.Confirmed confirmed) {
      out.put("type", "confirmed").put("order", confirmed.order());
    } else if (event instanceof ShopEvent.Expired expired) {
      out.put("type", "expired").put("order", expired.order());
    } else if (event instanceof ShopEvent.Cancelled cancelled) {
      out.put("type", "cancelled").put("order", cancelled.order());
    } else if (event instanceof ShopEvent.Moved moved) {
      out.put("type", "moved").put("step", moved.step());
    } else if (event instanceof ShopEvent.Restocked restocked) {
      StockChange change = restocked.change();
      out.put("type", "restocked")
          .put("id", change.id())
          .put("item", change.item())
          .put("change", change.change());
    } else if (event instanceof ShopEvent.Replanned replanned) {
      out.put("type", "replanned").put("commitment", replanned.commitment());
      ShopTermsJson.write(replanned.plan(), out.name("terms"));
    } else if (event instanceof ShopEvent.Opened opened) {
      out.put("type", "opened")
          .put("format", FORMAT)
          .put("mode", Mode.SHOP.label())
          .put("commitment", opened.commitment());
      ShopTermsJson.write(opened.terms(), out.name("terms"));
    } else if (event instanceof ShopEvent.Closed closed) {
      EventWriter.writeClose(closed.secret(), closed.revenue(), out);
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }
}
