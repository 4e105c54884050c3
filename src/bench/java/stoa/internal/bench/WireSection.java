package stoa.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;

/** Journalled round trips, beside a bare echo, an echo that commits, and an earlier release. */
final class WireSection implements Section {
  private static final int CONNECTIONS = 64;
  private static final int HALF_OF_THE_TRIPS = 300_000;

  /** On two busy cores, the JIT compiler needs most of this. */
  private static final Duration WARM_UP = Duration.ofSeconds(20);

  private static final Duration MEASURED = Duration.ofSeconds(4);

  private double bare;
  private double committing;

  @Override
  public void run() throws IOException {
    try (var scratch = new Scratch();
        var table =
            new Table(
                "Round trips on " + CONNECTIONS + " connections",
                "server",
                "a second",
                "p50",
                "p99",
                "of the bare echo",
                "of the committing echo",
                "goals")) {
      Echo.Traffic echoed;
      Echo.Traffic committed;
      try (var echo = new Echo()) {
        echoed = echo.measure(CONNECTIONS, MEASURED);
      }
      try (var store = new CommittingEcho(scratch.file("echo.db"));
          var echo = new Echo(store)) {
        committed = echo.measure(CONNECTIONS, MEASURED);
      }
      bare = echoed.perSecond();
      committing = committed.perSecond();
      row(table, "bare Vert.x echo", echoed, false);
      row(table, "an echo that commits a row for each message", committed, false);
      trade(table, "Stoa", ServerProcess.command(List.of()), scratch.file("now"), true);
      Jvm.release()
          .ifPresent(jar -> trade(table, "the release", jar, scratch.file("release"), false));
    }
  }

  private void trade(Table table, String name, List<String> stoa, Path data, boolean goals) {
    List<String> serve =
        Stream.concat(
                stoa.stream(),
                Stream.of("serve", "--port", "0", "--token", Api.TOKEN, "--data", data.toString()))
            .toList();
    try (var server = new ServerProcess(serve);
        var buyers = new Buyers(server.url())) {
      Deque<String> markets =
          ServerSection.open(server.api(), CONNECTIONS, ServerSection.LONG_MARKET);
      Deque<String> shared =
          ServerSection.open(server.api(), 4, ServerSection.LONG_MARKET).stream()
              .flatMap(id -> Collections.nCopies(CONNECTIONS, id).stream())
              .collect(Collectors.toCollection(ArrayDeque::new));
      buyers.trade(CONNECTIONS, markets, WARM_UP, HALF_OF_THE_TRIPS);
      row(
          table,
          name + ", " + CONNECTIONS + " markets",
          buyers.trade(CONNECTIONS, markets, MEASURED, HALF_OF_THE_TRIPS),
          goals);
      row(
          table,
          name + ", one busy market",
          buyers.trade(CONNECTIONS, shared, MEASURED, HALF_OF_THE_TRIPS),
          false);
    }
  }

  private void row(Table table, String name, Echo.Traffic traffic, boolean goals) {
    double rate = traffic.perSecond();
    table.row(
        name,
        rate,
        Table.time(traffic.roundTrips().median()),
        Table.time(traffic.roundTrips().quantile(0.99)),
        rate / bare,
        rate / committing,
        goals
            ? Table.atLeast(0.4, rate / bare) + "; " + Table.atLeast(0.7, rate / committing)
            : "");
  }
}
