package stoa.internal.net.server;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.files.TextSource;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.log.TurnCodec;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.turns.Terms;

/** Writes new markets straight into a journal, as a server with any heap would have left them. */
public final class StoredMarkets {
  private StoredMarkets() {}

  /**
   * Stores {@code count} markets from the fields of one request, as {@code prefix} and a number.
   */
  public static void add(Journal journal, String prefix, int count, String fields) {
    MarketRequest request =
        MarketRequestJson.read(
            TextSource.of("request", Api.quoted("{" + fields + "}")), false, unused -> {});
    Plan plan = Planner.DEFAULT.plan(request.scenario());
    CompletableFuture<Void> written = CompletableFuture.allOf();
    for (int number = 0; number < count; number++) {
      var terms = new Terms(prefix + number, request.rules(), request.mechanism(), plan);
      Secret secret = Secret.create(null);
      String line = TurnCodec.open(terms, secret, 0).drain().lines().get(0);
      var header = new Journal.Header(secret, "");
      var batch = new Journal.Batch(terms.market(), 1, List.of(line), header, null);
      written = CompletableFuture.allOf(written, journal.append(batch));
      if (number % 500 == 0) {
        Await.result(written);
      }
    }
    Await.result(written);
  }

  static void add(Path data, String prefix, int count, String fields) {
    try (DataDirectory directory = DataDirectory.lock(data);
        Journal journal = SqliteJournal.open(directory)) {
      add(journal, prefix, count, fields);
    }
  }

  /** Waits until a server is ready, for as long as markets keep coming back. */
  public static void awaitReady(Api api) {
    while (api.get("/ready").status() != 200) {
      double left = api.metric("stoa_markets_recovering");
      Await.until(
          "more markets are back",
          () -> {
            Await.pause(200);
            return api.get("/ready").status() == 200
                || api.metric("stoa_markets_recovering") != left;
          });
    }
  }
}
