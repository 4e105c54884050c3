package stoa.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;

/** Journalled round trips, beside a bare echo, an echo that commits, and an earlier release. */
final class WireSection implements Section {
  private static final int CONNECTIONS = 64;
  private static final Duration ROUND = Duration.ofSeconds(4);

  /** On two busy cores, the JIT compiler needs most of these. */
  private static final int WARM_ROUNDS = 8;

  private static final int ROUNDS = 3;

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
        echo.warmUp(CONNECTIONS);
        echoed = median(() -> echo.drive(CONNECTIONS, ROUND));
      }
      try (var store = new CommittingEcho(scratch.file("echo.db"));
          var echo = new Echo(store)) {
        echo.warmUp(CONNECTIONS);
        committed = median(() -> echo.drive(CONNECTIONS, ROUND));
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
      for (int round = 0; round < WARM_ROUNDS; round++) {
        round(server.api(), buyers, 1);
      }
      String many = name + ", " + CONNECTIONS + " markets";
      row(table, many, median(() -> round(server.api(), buyers, 1)), goals);
      String one = name + ", one busy market";
      row(table, one, median(() -> round(server.api(), buyers, CONNECTIONS)), false);
    }
  }

  /** A round of trading in new markets, with this many of the connections in each. */
  private static Echo.Traffic round(Api api, Buyers buyers, int sharing) {
    Deque<String> markets =
        ServerSection.open(api, CONNECTIONS / sharing, ServerSection.LONG_MARKET);
    Deque<String> places =
        markets.stream()
            .flatMap(id -> Collections.nCopies(sharing, id).stream())
            .collect(Collectors.toCollection(ArrayDeque::new));
    Echo.Traffic traffic = buyers.trade(CONNECTIONS, places, ROUND, Integer.MAX_VALUE);
    markets.forEach(id -> api.market(id).post("/close", "").ok());
    return traffic;
  }

  private static Echo.Traffic median(Supplier<Echo.Traffic> round) {
    return Stream.generate(round)
        .limit(ROUNDS)
        .sorted(Comparator.comparingDouble(Echo.Traffic::perSecond))
        .toList()
        .get(ROUNDS / 2);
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
