package stoa.internal.net.protocol;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.trading.log.ShopReport;
import stoa.internal.trading.log.ShopTermsJson;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.ShopQuery;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.StockChange;
import stoa.internal.trading.turns.Rules;

/** The bodies of a shop's routes, and the messages of its stream. */
public final class ShopJson {
  public static final String CLOSED = "{\"type\":\"closed\"}";

  private static final List<String> ORDER_FIELDS =
      List.of("id", "items", "limit", "buyer", "holdMs");
  private static final List<String> STOCK_FIELDS = List.of("id", "item", "change");

  private ShopJson() {}

  public static OrderRequest order(JsonCursor in) throws IOException {
    String id = null;
    List<String> items = null;
    Double limit = null;
    String buyer = null;
    long holdMs = 0;
    for (JsonCursor.Fields fields = in.fields(ORDER_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "id" -> id = in.id();
        case "items" -> items = in.list(JsonCursor::id);
        case "limit" -> limit = in.amount(Double.MAX_VALUE);
        case "buyer" -> buyer = in.id();
        default -> holdMs = in.wholeLong(1, Rules.LONGEST_MS);
      }
    }
    return new OrderRequest(
        in.require(id, "id"),
        in.require(items, "items"),
        in.require(limit, "limit"),
        buyer,
        holdMs);
  }

  public static StockChange stockChange(JsonCursor in) throws IOException {
    String id = null;
    String item = null;
    Integer change = null;
    for (JsonCursor.Fields fields = in.fields(STOCK_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "id" -> id = in.id();
        case "item" -> item = in.id();
        default -> change = in.whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
      }
    }
    return new StockChange(
        in.require(id, "id"), in.require(item, "item"), in.require(change, "change"));
  }

  /** A scenario in the body is left as text, for the node that owns the shop to read. */
  public static ShopQuery.Replan replan(String body) {
    if (body.isBlank()) {
      return new ShopQuery.Replan(null, null);
    }
    return JsonCursor.read(
        TextSource.of("request", body),
        in -> {
          var query = new ShopQuery.Replan(null, null);
          for (JsonCursor.Fields fields = in.fields(List.of("scenario"));
              fields.next();
              in.skip()) {
            query =
                in.isText()
                    ? new ShopQuery.Replan(in.text(), null)
                    : new ShopQuery.Replan(null, body);
          }
          return query;
        });
  }

  /** All of the prices' fields but the total, which differs from look to look. */
  public static void prices(Answer.Prices prices, JsonWriter out) throws IOException {
    out.put("step", prices.step()).put("prices", prices.prices());
    if (prices.closed()) {
      out.put("closed", true);
    }
  }

  public static String message(Answer.Prices prices) {
    return Json.object(out -> prices(prices, out.put("type", "prices")));
  }

  static void status(Answer.ShopStatus shop, JsonWriter out) throws IOException {
    ShopTermsJson.writeHours(shop.hours(), out);
    out.put("plans", shop.plans())
        .put("planCommitment", shop.planCommitment())
        .put("outgrown", shop.outgrown())
        .put("orders", shop.orders())
        .put("holds", shop.holds())
        .put("stock", shop.stock())
        .put("held", shop.held());
  }

  static void orders(Answer.Orders page, JsonWriter out) throws IOException {
    out.objects("orders", page.orders(), order -> ShopReport.write(order, out))
        .put("total", page.total());
    if (page.next() != null) {
      out.put("next", page.next().longValue());
    }
  }

  static void restocking(Answer.Restocking done, JsonWriter out) throws IOException {
    StockChange change = done.change();
    out.put("id", change.id())
        .put("item", change.item())
        .put("change", change.change())
        .put("stock", done.stock());
  }
}
