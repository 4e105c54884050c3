package stoa.internal.trading.log;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopPlan;
import stoa.internal.trading.shop.StockChange;

/** Reads any line of a shop's log but the first. */
final class ShopEventReader {
  private static final List<String> FIELDS =
      List.of(
          "type",
          "order",
          "step",
          "today",
          "items",
          "price",
          "prices",
          "limit",
          "buyer",
          "holdMs",
          "id",
          "item",
          "change",
          "changes",
          "closed",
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
      case "today" -> Times.date(in.text());
      case "change" -> in.whole(-Limits.SUPPLY, Limits.SUPPLY);
      case "changes" -> in.list(ShopCodec::readPart).toArray(StockChange.Part[]::new);
      case "closed" -> in.flag();
      case "price", "limit" -> in.amount(Double.MAX_VALUE);
      case "prices" -> in.list(unused -> in.amount(Double.MAX_VALUE)).toArray(Double[]::new);
      case "items" -> in.list(JsonCursor::id).toArray(String[]::new);
      default -> in.text();
    };
  }

  /** The event, with {@code share}'s equal copy in place of a plan that follows {@code before}. */
  ShopEvent event(ShopPlan before, UnaryOperator<Plan> share) {
    return text("type").equals("replanned")
        ? new ShopEvent.Replanned(
            ReplanJson.read(line, before, share), "", TermsJson.hash(line), text("commitment"))
        : event();
  }

  /** Any event that is no plan. */
  ShopEvent event() {
    return switch (text("type")) {
      case "ordered" ->
          new ShopEvent.Ordered(
              new OrderRequest(
                  text("order"),
                  items(),
                  get("limit", Double.class),
                  (String) found.get("buyer"),
                  (Long) found.getOrDefault("holdMs", 0L)),
              get("step", Integer.class),
              get("price", Double.class),
              prices());
      case "confirmed" -> new ShopEvent.Confirmed(text("order"));
      case "expired" -> new ShopEvent.Expired(text("order"));
      case "cancelled" -> new ShopEvent.Cancelled(text("order"));
      case "changed" ->
          new ShopEvent.Changed(
              text("order"),
              new OrderChange(text("id"), items(), get("limit", Double.class)),
              prices());
      case "moved" ->
          new ShopEvent.Moved(get("step", Integer.class), (LocalDate) found.get("today"));
      case "restocked" ->
          new ShopEvent.Restocked(
              found.get("changes") instanceof StockChange.Part[] parts
                  ? new StockChange(text("id"), List.of(parts))
                  : new StockChange(text("id"), text("item"), get("change", Integer.class)));
      case "overridden" ->
          new ShopEvent.Overridden(
              new PriceOverride(
                  text("id"),
                  items(),
                  (Double) found.get("price"),
                  (Boolean) found.getOrDefault("closed", false)));
      case "closed" -> EventReader.closed(this::text, ShopEvent.Closed::new);
      default ->
          throw new BadInput(
              "an event of type " + Names.quote(text("type")) + " cannot stand here");
    };
  }

  private List<String> items() {
    return List.of(get("items", String[].class));
  }

  private List<Double> prices() {
    return found.get("prices") instanceof Double[] prices ? List.of(prices) : List.of();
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
