package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.Presets;
import stoa.internal.files.TextSource;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.LogSource;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.Receipt;
import stoa.internal.trading.log.SalesReport;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.log.ShopReport;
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

  /** What is bundled. */
  static String catalog() {
    return Json.object(
        out ->
            out.array("scenarios", BundledFiles.SCENARIOS.names(), out::value)
                .objects(
                    "mechanisms",
                    Presets.bundled(),
                    preset ->
                        out.put("name", preset.name()).put("description", preset.description())));
  }

  /** Streams a log a page at a time, each only once the client has taken the one before. */
  Future<Void> events(String market, long from, long limit, HttpServerResponse response) {
    response.putHeader(HttpHeaders.CONTENT_TYPE, "application/x-ndjson; charset=utf-8");
    Promise<Void> done = Promise.promise();
    runtime
        .header(market)
        .onComplete(
            header ->
                send(
                    new LogPages(runtime, market, from),
                    from + limit,
                    response.setChunked(true),
                    done),
            done::fail);
    return done.future();
  }

  private void send(LogPages log, long end, HttpServerResponse response, Promise<Void> done) {
    log.read(end)
        .onComplete(
            page -> {
              if (page.isEmpty()) {
                response.end();
                done.complete();
              } else {
                response
                    .write(String.join("\n", page) + "\n")
                    .onComplete(sent -> send(log, end, response, done), gone -> done.complete());
              }
            },
            done::fail);
  }

  Future<Void> delete(String market) {
    return markets
        .ask(market, new Query.Delete())
        .compose(
            deletion ->
                deletion.granted()
                    ? Future.succeededFuture()
                    : Future.failedFuture(
                        new Refusal(409, "still_open", "close the market before deleting it")));
  }

  Future<String> sales(String market) {
    return runtime.header(market).compose(header -> runtime.readLog(market, JournalRoutes::csv));
  }

  private static String csv(LogSource log) {
    if (Mode.of(log) == Mode.GAME) {
      throw Refusal.wrongMode(Mode.GAME);
    }
    var csv = new StringBuilder();
    try {
      if (Mode.of(log) == Mode.SHOP) {
        ShopReport.csv(new EventLog<>(new ShopCodec()).readAll(log).ledger(), csv);
      } else {
        SalesReport.csv(new EventLog<>(new TurnCodec()).readAll(log).ledger(), csv);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return csv.toString();
  }

  Future<String> receipt(String market, TextSource body) {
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
