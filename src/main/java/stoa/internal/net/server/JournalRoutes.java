package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.LogSource;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.Receipt;
import stoa.internal.trading.log.SalesReport;
import stoa.internal.trading.log.ShopReport;
import stoa.internal.trading.log.StoredOrders;
import stoa.internal.trading.log.TurnCodec;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/** The routes that read the journal: logs, sales and receipts. */
final class JournalRoutes {

  private static final int MOST_RECEIPTS_AT_ONCE = 64;

  private final RuntimeContext runtime;
  private final Markets markets;

  private int receipts;

  JournalRoutes(RuntimeContext runtime, Markets markets) {
    this.runtime = runtime;
    this.markets = markets;
  }

  void addTo(RouteTable api) {
    api.get(RouteTable.MARKET + "/events", Right.OPERATE)
        .query("from", "limit")
        .handle(this::events);
    api.get(RouteTable.MARKET + "/sales.csv", Right.READ)
        .text("text/csv", call -> sales(Routes.id(call)));
    api.post(RouteTable.MARKET + "/receipt", Right.ANYONE)
        .withBody((call, body) -> receipt(Routes.id(call), body));
  }

  /** Streams a log a page at a time, each only once the client has taken the one before. */
  private void events(RoutingContext call) {
    long from = Math.max(1, Routes.number(call, "from", 1));
    boolean head = call.request().method().equals(HttpMethod.HEAD);
    long end = from + (head ? 0 : Routes.number(call, "limit", Integer.MAX_VALUE));
    runtime
        .header(Routes.id(call))
        .onComplete(
            header -> {
              call.response()
                  .setChunked(true)
                  .putHeader(HttpHeaders.CONTENT_TYPE, "application/x-ndjson; charset=utf-8");
              send(new LogPages(runtime, Routes.id(call), from), end, call);
            },
            call::fail);
  }

  private void send(LogPages log, long end, RoutingContext call) {
    log.read(end)
        .onComplete(
            page -> {
              if (page.isEmpty()) {
                call.response().end();
              } else {
                call.response()
                    .write(String.join("\n", page) + "\n")
                    .onSuccess(sent -> send(log, end, call));
              }
            },
            call::fail);
  }

  private Future<String> sales(String market) {
    return runtime.header(market).compose(header -> runtime.readLog(market, JournalRoutes::csv));
  }

  private static String csv(LogSource log) {
    if (Mode.of(log) == Mode.GAME) {
      throw Refusal.wrongMode(Mode.GAME);
    }
    var csv = new StringBuilder();
    try {
      if (Mode.of(log) == Mode.SHOP) {
        ShopReport.csv(StoredOrders.all(log), csv);
      } else {
        SalesReport.csv(new EventLog<>(new TurnCodec()).readAll(log).ledger(), csv);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return csv.toString();
  }

  private Future<String> receipt(String market, TextSource body) {
    String key = JsonCursor.read(body, List.of("key"), BuyerMessages::key);
    if (receipts >= MOST_RECEIPTS_AT_ONCE) {
      throw Refusal.unavailable("too many receipts are being made");
    }
    receipts++;
    return markets
        .ask(market, new Query.Status(true))
        .compose(
            status -> {
              if (status.head().mode() != Mode.TURNS) {
                throw Refusal.wrongMode(status.head().mode());
              }
              if (!status.head().closed()) {
                throw new Refusal(
                    409, "still_open", "receipts are issued once the market has closed");
              }
              return runtime.readLog(market, log -> Receipt.issue(log, key));
            })
        .map(
            receipt ->
                receipt.orElseThrow(
                    () -> new Refusal(404, "not_found", "no offer was made under this key")))
        .andThen(unused -> receipts--);
  }
}
