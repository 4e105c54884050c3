package stoa.internal.trading.log;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.StockChange;

/** Reads any line of a shop's log but the first. */
final class ShopEventReader {
  private static final List<String> FIELDS =
      List.of(
          "type",
          "order",
          "step",
          "items",
          "price",
          "limit",
          "buyer",
          "holdMs",
          "id",
          "item",
          "change",
          "commitment",
          "revenue",
          "secret",
          "salt");

  private final TextSource line;
  private final Map<String, Object> found = new HashMap<>();

  ShopEventReader(TextSource line) {
    this.line = line;
    JsonCursor.read(
        line,
        in -> {
          for (JsonCursor.Fields fields = in.someFields(FIELDS); fields.next(); ) {
            found.put(fields.name(), value(fields.name(), in));
          }
          return found;
        });
  }

  private static Object value(String field, JsonCursor in) throws IOException {
    return switch (field) {
      case "holdMs" -> (Object) in.wholeLong(0, 1L << 53);
      case "step" -> in.whole(1, Limits.STEPS + 1);
      case "change" -> in.whole(-Limits.SUPPLY, Limits.SUPPLY);
      case "price", "limit" -> in.amount(Double.MAX_VALUE);
      case "items" -> in.list(JsonCursor::id).toArray(String[]::new);
      default -> in.text();
    };
  }

  /** The event, with {@code share}'s equal copy in place of any plan. */
  ShopEvent event(UnaryOperator<Plan> share) {
    return switch (text("type")) {
      case "ordered" ->
          new ShopEvent.Ordered(
              new OrderRequest(
                  text("order"),
                  List.of(get("items", String[].class)),
                  get("limit", Double.class),
                  (String) found.get("buyer"),
                  (Long) found.getOrDefault("holdMs", 0L)),
              get("step", Integer.class),
              get("price", Double.class));
      case "confirmed" -> new ShopEvent.Confirmed(text("order"));
      case "expired" -> new ShopEvent.Expired(text("order"));
      case "cancelled" -> new ShopEvent.Cancelled(text("order"));
      case "moved" -> new ShopEvent.Moved(get("step", Integer.class));
      case "restocked" ->
          new ShopEvent.Restocked(
              new StockChange(text("id"), text("item"), get("change", Integer.class)));
      case "replanned" ->
          new ShopEvent.Replanned(
              ShopTermsJson.readReplan(line, share), TermsJson.hash(line), text("commitment"));
      case "closed" -> EventReader.closed(this::text, ShopEvent.Closed::new);
      default ->
          throw new BadInput(
              "an event of type " + Names.quote(text("type")) + " cannot stand here");
    };
  }

  private String text(String field) {
    return get(field, String.class);
  }

  private <T> T get(String field, Class<T> type) {
    Object value = found.get(field);
    if (value == null) {
      throw new BadInput("the field " + Names.quote(field) + " is missing");
    }
    return type.cast(value);
  }
}
