package stoa.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestServer;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.SqliteJournal;

/** One server on SQLite: a crowd in a small heap, and recovery. */
final class ServerSection implements Section {
  private static final int MARKETS = 64;
  private static final int CROWD = 5000;

  /** Long enough to outlast the run, with supply for two thirds of the demand. */
  static final String LONG_MARKET =
      """
      'deal': true, 'deadlineMs': 600000, 'scenario': {
        'items': [{'id': 'a', 'supply': 1000}, {'id': 'b', 'supply': 1000}, {'id': 'c', 'supply': 500}],
        'buyers': [{'repeat': 4800, 'types': [
          {'probability': 0.5, 'values': {'a': 90, 'b': 120}}, {'probability': 0.3, 'values': {'b': 150, 'c': 200}}]}]}\
      """;

  private Path folder;

  @Override
  public void run() throws IOException {
    folder = Files.createTempDirectory("stoa-bench");
    try {
      crowd();
      recovery();
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  static Deque<String> open(Api api, int count, String request) {
    return Stream.generate(() -> api.open(request).id())
        .limit(count)
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  private void crowd() {
    List<String> serve =
        ServerProcess.command(
            List.of("-Xmx512m"),
            "serve",
            "--port",
            "0",
            "--token",
            Api.TOKEN,
            "--data",
            folder.resolve("crowd").toString());
    try (var table =
            new Table(
                "Buyers waiting in one market, in a server with a 512 MB heap",
                "waiting",
                "live heap before, MB",
                "after, MB",
                "KB each",
                "target");
        var server = new ServerProcess(serve);
        var buyers = new Buyers(server.url())) {
      Api.Market market = server.api().open(LONG_MARKET);
      buyers.queue(1, market.id());
      double before = server.liveHeap();
      long waiting =
          IntStream.range(0, 10).mapToLong(wave -> buyers.queue(CROWD / 10, market.id())).sum();
      double after = server.liveHeap();
      table.row(
          waiting,
          before / 1e6,
          after / 1e6,
          (after - before) / 1e3 / (double) waiting,
          Table.atLeast(CROWD, server.api().metric("stoa_connections") - 1));
    }
  }

  private void recovery() {
    Path data = folder.resolve("recovery");
    try (var table =
        new Table(
            "Recovery of " + MARKETS / 4 + " markets, from the start until all answer",
            "open events",
            "closed events",
            "time",
            "an open event",
            "times reading the rows")) {
      Deque<String> markets;
      try (var server = TestServer.onDisk(data)) {
        markets = open(server.api(), MARKETS / 4, LONG_MARKET);
      }
      for (int events : List.of(20_000, 20_000, 40_000)) {
        try (var server = TestServer.onDisk(data);
            var buyers = new Buyers(server.url())) {
          buyers.trade(markets.size(), markets, Duration.ofMinutes(1), events);
        }
        recover(data, table);
      }
      try (var server = TestServer.onDisk(data)) {
        markets.stream()
            .skip(MARKETS / 16)
            .forEach(id -> server.api().market(id).post("/close", "").ok());
      }
      recover(data, table);
    }
  }

  private static void recover(Path data, Table table) {
    var events = new HashMap<>(Map.of("open", 0L, "closed", 0L));
    double seconds = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      try (var server = TestServer.onDisk(data)) {
        JsonNode markets = server.api().get("/v1/markets?brief=true").ok().json();
        seconds = Math.min(seconds, (System.nanoTime() - start) / 1e9);
        events.replaceAll((status, count) -> 0L);
        markets.forEach(
            market ->
                events.merge(
                    market.path("status").asText(), market.path("events").asLong(), Long::sum));
      }
    }
    try (Journal journal = SqliteJournal.inspect(data)) {
      double reading =
          Timings.of(
                  3,
                  Duration.ZERO,
                  () ->
                      journal
                          .openMarkets()
                          .join()
                          .forEach(id -> journal.lines(id).forEach(line -> {})))
              .quantile(0);
      table.row(
          events.get("open"),
          events.get("closed"),
          Table.time(seconds),
          Table.time(seconds / events.get("open")),
          seconds / reading);
    }
  }
}
