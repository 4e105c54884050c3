package stoa.internal.net.protocol;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.log.ShopTermsJson;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.ShopQuery;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.Outlook;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.RecordPage;
import stoa.internal.trading.shop.Sales;
import stoa.internal.trading.shop.StockChange;
import stoa.internal.trading.turns.Rules;

/** The bodies of a shop's routes, and the messages of its stream. */
public final class ShopJson {
  public static final String CLOSED = "{\"type\":\"closed\"}";

  private static final List<String> ORDER_FIELDS =
      List.of("id", "items", "limit", "buyer", "holdMs");
  private static final List<String> STOCK_FIELDS = List.of("id", "item", "change", "changes");
  private static final List<String> CHANGE_FIELDS = List.of("id", "items", "limit");
  private static final List<String> OVERRIDE_FIELDS = List.of("id", "items", "price", "closed");
  private static final List<String> REPLAN_FIELDS = List.of("scenario", "stockAsOf");

  private static final int TIME_DECIMALS = 6;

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

  public static OrderChange orderChange(JsonCursor in) throws IOException {
    String id = null;
    List<String> items = null;
    Double limit = null;
    for (JsonCursor.Fields fields = in.fields(CHANGE_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "id" -> id = in.id();
        case "items" -> items = in.list(JsonCursor::id);
        default -> limit = in.amount(Double.MAX_VALUE);
      }
    }
    return new OrderChange(
        in.require(id, "id"), in.require(items, "items"), in.require(limit, "limit"));
  }

  public static StockChange stockChange(JsonCursor in) throws IOException {
    String id = null;
    String item = null;
    Integer change = null;
    List<StockChange.Part> parts = null;
    for (JsonCursor.Fields fields = in.fields(STOCK_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "id" -> id = in.id();
        case "item" -> item = in.id();
        case "changes" -> parts = in.list(ShopCodec::readPart);
        default -> change = in.whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
      }
    }
    if (parts == null) {
      return new StockChange(
          in.require(id, "id"), in.require(item, "item"), in.require(change, "change"));
    }
    BadInput.unless(item == null && change == null, "give either item and change, or changes");
    return new StockChange(in.require(id, "id"), parts);
  }

  public static PriceOverride override(JsonCursor in) throws IOException {
    String id = null;
    List<String> items = null;
    Double price = null;
    boolean closed = false;
    for (JsonCursor.Fields fields = in.fields(OVERRIDE_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "id" -> id = in.id();
        case "items" -> items = in.list(JsonCursor::id);
        case "price" -> price = in.amount(Limits.VALUE);
        default -> closed = in.flag();
      }
    }
    return new PriceOverride(in.require(id, "id"), in.require(items, "items"), price, closed);
  }

  /** A scenario in the body is left as text, for the node that owns the shop to read. */
  public static ShopQuery.Replan replan(String body) {
    return JsonCursor.read(
        TextSource.of("request", body.isBlank() ? "{}" : body),
        in -> {
          String bundled = null;
          String request = null;
          String stockAsOf = null;
          for (JsonCursor.Fields fields = in.fields(REPLAN_FIELDS); fields.next(); in.skip()) {
            if (fields.name().equals("stockAsOf")) {
              stockAsOf = in.text();
            } else if (in.isText()) {
              bundled = in.text();
            } else {
              request = body;
            }
          }
          return new ShopQuery.Replan(bundled, request, stockAsOf);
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
    if (shop.times() != null) {
      write(shop.times(), out);
    }
  }

  private static void write(Answer.StepTimes times, JsonWriter out) throws IOException {
    if (times.time() != null) {
      out.put("time", Money.round(times.time(), TIME_DECIMALS));
    }
    if (times.clock() != null) {
      out.put("clock", times.clock().label());
    }
    if (times.endsAt() != null) {
      out.put("stepEndsAt", Times.instant(times.endsAt()));
    }
    if (times.onSaleFrom() != null) {
      out.put("onSaleFrom", times.onSaleFrom());
    }
    if (times.nextOnSaleFrom() != null) {
      out.put("nextOnSaleFrom", times.nextOnSaleFrom());
    }
  }

  static <T> void page(
      String name, RecordPage<T> page, JsonWriter.Element<T> fields, JsonWriter out)
      throws IOException {
    out.objects(name, page.records(), fields).put("total", page.total());
    if (page.next() != null) {
      out.put("next", page.next().longValue());
    }
  }

  static void write(StockChange.Made made, JsonWriter out) throws IOException {
    out.put("id", made.id())
        .put("item", made.item())
        .put("change", made.change())
        .put("at", Times.instant(made.at()));
  }

  /** A change of one item also has that item's fields beside its id. */
  static void restocking(Answer.Restocking done, JsonWriter out) throws IOException {
    List<StockChange.Part> parts = done.change().parts();
    JsonWriter.Element<Integer> part =
        at -> ShopCodec.write(parts.get(at), out).put("stock", (long) done.stock().get(at));
    out.put("id", done.change().id());
    if (parts.size() == 1) {
      part.write(0);
    }
    out.objects("changes", IntStream.range(0, parts.size()).boxed().toList(), part);
  }

  static void pace(Answer.ShopPace pace, JsonWriter out) throws IOException {
    writePace(pace.items(), out.put("step", pace.step()));
    out.object(
        "items",
        fields -> {
          for (Outlook.ItemPace item : pace.items()) {
            out.object(item.item(), own -> writePace(List.of(item), out));
          }
        });
  }

  private static void writePace(List<Outlook.ItemPace> items, JsonWriter out) throws IOException {
    writeSum("sold", items.stream().map(Outlook.ItemPace::sold), out);
    writeSum("expected", items.stream().map(Outlook.ItemPace::expected), out);
    writeSum("projected", items.stream().map(Outlook.ItemPace::projected), out);
  }

  private static void writeSum(String name, Stream<Sales> sales, JsonWriter out)
      throws IOException {
    Sales sum = Sales.sum(sales);
    out.object(name, fields -> out.put("units", sum.units()).put("money", sum.money()));
  }
}
