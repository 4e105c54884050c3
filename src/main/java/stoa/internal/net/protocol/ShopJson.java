package stoa.internal.net.protocol;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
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

  private static final int TIME_DECIMALS = 6;

  private ShopJson() {}

  public static OrderRequest order(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var id = fields.id("id");
    var items = fields.list("items", JsonCursor::id);
    var limit = fields.amount("limit", Double.MAX_VALUE);
    var buyer = fields.id("buyer");
    var holdMs = fields.wholeLong("holdMs", 1, Rules.LONGEST_MS);
    fields.read();
    return new OrderRequest(id.get(), items.get(), limit.get(), buyer.orNull(), holdMs.or(0L));
  }

  public static OrderChange orderChange(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var id = fields.id("id");
    var items = fields.list("items", JsonCursor::id);
    var limit = fields.amount("limit", Double.MAX_VALUE);
    fields.read();
    return new OrderChange(id.get(), items.get(), limit.get());
  }

  public static StockChange stockChange(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var id = fields.id("id");
    var item = fields.id("item");
    var change = fields.whole("change", Integer.MIN_VALUE, Integer.MAX_VALUE);
    var parts = fields.list("changes", ShopCodec::readPart);
    fields.read();
    if (!parts.isGiven()) {
      return new StockChange(id.get(), item.get(), change.get());
    }
    BadInput.unless(
        !item.isGiven() && !change.isGiven(), "give either item and change, or changes");
    return new StockChange(id.get(), parts.get());
  }

  public static PriceOverride override(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var id = fields.id("id");
    var items = fields.list("items", JsonCursor::id);
    var price = fields.amount("price", Limits.VALUE);
    var closed = fields.flag("closed");
    fields.read();
    return new PriceOverride(id.get(), items.get(), price.orNull(), closed.or(false));
  }

  /** A scenario in the body is left as text, for the node that owns the shop to read. */
  public static ShopQuery.Replan replan(String body) {
    return JsonCursor.read(
        TextSource.of("request", body.isBlank() ? "{}" : body),
        in -> {
          JsonFields fields = in.fields();
          var scenario =
              fields.add("scenario", unused -> Optional.ofNullable(in.isText() ? in.text() : null));
          var stockAsOf = fields.text("stockAsOf");
          var oversold = fields.add("oversold", JsonCursor::units);
          fields.read();
          BadInput.unless(stockAsOf.isGiven() || !oversold.isGiven(), "oversold needs stockAsOf");
          String bundled = scenario.or(Optional.empty()).orElse(null);
          return new ShopQuery.Replan(
              bundled,
              scenario.isGiven() && bundled == null ? body : null,
              stockAsOf.orNull(),
              oversold.or(Map.of()));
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
        .put("held", shop.held())
        .put("oversold", shop.oversold().isEmpty() ? null : shop.oversold());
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
    out.putInstant("stepEndsAt", times.endsAt())
        .putIfAny("onSaleFrom", times.onSaleFrom())
        .putIfAny("nextOnSaleFrom", times.nextOnSaleFrom());
  }

  static <T> void page(
      String name, RecordPage<T> page, JsonWriter.Element<T> fields, JsonWriter out)
      throws IOException {
    out.objects(name, page.records(), fields).put("total", page.total());
    out.putIfAny("next", page.next());
  }

  static void write(StockChange.Made made, JsonWriter out) throws IOException {
    out.put("id", made.id())
        .put("item", made.item())
        .put("change", made.change())
        .putInstant("at", made.at());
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
