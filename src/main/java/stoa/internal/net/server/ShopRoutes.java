package stoa.internal.net.server;

import static stoa.internal.net.server.RouteTable.MARKET;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.ShopJson;
import stoa.internal.trading.log.ShopReport;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.ShopQuery;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.RecordPage;

/** The routes that only a shop has. */
final class ShopRoutes {
  private static final String ORDER = MARKET + "/orders/:order";
  private static final int CACHED_BYTES = 8 << 20;
  private static final int REPLAN_BYTES = 16 << 20;

  /** Room to name every night of a year. */
  private static final int BATCH_BYTES = 1 << 20;

  private static final int PAGE = 100;
  private static final int LONGEST_PAGE = 1000;
  private static final ShopQuery.Prices LOOK = new ShopQuery.Prices(List.of(), null);

  /** The answer to a look with no total, with its line's end. */
  private record Encoded(String version, Buffer body) {}

  private final RouteTable api;
  private final OpenConnections sockets;
  private final Map<String, PriceFeed> feeds = new HashMap<>();
  private final Cache<String, Encoded> encoded =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .<String, Encoded>weigher((market, known) -> 512 + known.body().length())
          .executor(Runnable::run)
          .build();

  ShopRoutes(RouteTable api, OpenConnections sockets) {
    this.api = api;
    this.sockets = sockets;
  }

  void add() {
    api.get(MARKET + "/prices", Right.ANYONE).query("item", "items").handle(this::prices);
    api.post(MARKET + "/orders", Right.ORDER)
        .status(201)
        .withBody(
            (call, body) ->
                api.ask(call, new ShopQuery.PlaceOrder(JsonCursor.read(body, ShopJson::order))));
    api.get(MARKET + "/orders", Right.READ)
        .query("from", "limit", "newest", "status", "search")
        .ask(ShopRoutes::orders);
    api.get(ORDER, Right.SEE_ORDER).ask(call -> new ShopQuery.FindOrder(call.pathParam("order")));
    api.post(ORDER + "/confirm", Right.ORDER)
        .ask(call -> new ShopQuery.ConfirmOrder(call.pathParam("order")));
    api.post(ORDER + "/cancel", Right.ORDER)
        .ask(call -> new ShopQuery.CancelOrder(call.pathParam("order")));
    api.post(ORDER + "/change", Right.ORDER)
        .withBody(
            (call, body) ->
                api.ask(
                    call,
                    new ShopQuery.ChangeOrder(
                        call.pathParam("order"), JsonCursor.read(body, ShopJson::orderChange))));
    api.post(MARKET + "/stock", Right.OPERATE)
        .upload()
        .json(call -> batch(call, in -> new ShopQuery.Restock(ShopJson.stockChange(in))));
    api.get(MARKET + "/stock", Right.READ)
        .query("from", "limit", "newest")
        .ask(call -> new ShopQuery.ListStockChanges(range(call)));
    api.post(MARKET + "/overrides", Right.OPERATE)
        .upload()
        .json(call -> batch(call, in -> new ShopQuery.SetOverride(ShopJson.override(in))));
    api.get(MARKET + "/overrides", Right.READ).ask(call -> new ShopQuery.ListOverrides());
    api.get(MARKET + "/pace", Right.READ).json(call -> pace(call).compose(api::write));
    api.get(MARKET + "/rates.csv", Right.READ)
        .text(
            "text/csv",
            call ->
                pace(call)
                    .compose(pace -> api.runtime().offLoop(() -> ShopReport.rates(pace.items()))));
    api.post(MARKET + "/replan", Right.OPERATE).upload().json(this::replan);
  }

  private void prices(RoutingContext call) {
    String market = Routes.id(call);
    if (call.request().headers().contains(HttpHeaders.UPGRADE, HttpHeaders.WEBSOCKET, true)) {
      BadInput.unless(
          items(call).isEmpty(), "a stream of prices has no total, so it takes no items");
      call.request().pause();
      api.markets()
          .ask(market, LOOK)
          .map(
              now -> {
                sockets.upgrade(call, market, socket -> feed(market).add(socket));
                return now;
              })
          .onFailure(call::fail);
      return;
    }
    api.markets()
        .ask(
            market, call.request().query() == null ? LOOK : new ShopQuery.Prices(items(call), null))
        .onComplete(
            prices ->
                call.response()
                    .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                    .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                    .end(encode(market, prices)),
            call::fail);
  }

  private PriceFeed feed(String market) {
    return feeds.computeIfAbsent(
        market, id -> new PriceFeed(id, api.runtime(), api.markets(), () -> feeds.remove(id)));
  }

  /** An id with a comma in it can be given as {@code item}. */
  private static List<String> items(RoutingContext call) {
    var items = new ArrayList<>(call.queryParam("item"));
    for (String list : call.queryParam("items")) {
      items.addAll(list.isEmpty() ? List.of() : List.of(list.split(",", -1)));
    }
    return items;
  }

  private Buffer encode(String market, Answer.Prices prices) {
    Encoded known = encoded.getIfPresent(market);
    if (known == null || !known.version().equals(prices.version())) {
      known =
          new Encoded(
              prices.version(),
              Buffer.buffer(Json.object(out -> ShopJson.prices(prices, out)) + "\n"));
      encoded.put(market, known);
    }
    Double total = prices.total();
    if (total == null) {
      return known.body();
    }
    int fields = known.body().length() - "}\n".length();
    return Buffer.buffer(fields + 40)
        .appendBuffer(known.body(), 0, fields)
        .appendString(",\"total\":" + Json.text(out -> out.value(total)) + "}\n");
  }

  private static ShopQuery.ListOrders orders(RoutingContext call) {
    String status = call.request().getParam("status");
    return new ShopQuery.ListOrders(
        range(call),
        status == null ? null : EnumNames.parse("status", status, Order.Status.class),
        call.request().getParam("search", "").strip());
  }

  private static RecordPage.Range range(RoutingContext call) {
    long limit = Routes.number(call, "limit", PAGE);
    BadInput.unless(limit > 0, "limit must be 1 or more");

    return new RecordPage.Range(
        Routes.number(call, "from", 0),
        (int) Math.min(limit, LONGEST_PAGE),
        Routes.flag(call, "newest", false));
  }

  private Future<String> batch(RoutingContext call, JsonCursor.Reading<Query<?>> query) {
    return RequestBodies.whole(call.request(), BATCH_BYTES)
        .compose(
            body ->
                api.ask(call, JsonCursor.read(TextSource.of("request", body.getBytes()), query)));
  }

  private Future<Answer.ShopPace> pace(RoutingContext call) {
    return api.markets().ask(Routes.id(call), new ShopQuery.Pace());
  }

  private Future<String> replan(RoutingContext call) {
    return RequestBodies.whole(call.request(), REPLAN_BYTES)
        .compose(body -> api.runtime().offLoop(() -> ShopJson.replan(body.toString())))
        .compose(query -> api.markets().ask(Routes.id(call), query))
        .compose(api::write);
  }
}
