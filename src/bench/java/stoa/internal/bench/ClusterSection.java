package stoa.internal.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.net.cluster.Nodes;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestSocket;
import stoa.internal.trading.journal.TestPostgres;

/** What PostgreSQL and a relay cost a sale, and how long a lost node stops trade. */
final class ClusterSection implements Section {
  private static final int MARKETS = 64;
  private static final double SHARE = 0.5;
  private static final double MOST_SECONDS = 10;
  private static final int STEPS = 1600;
  private static final Duration WARM_UP = Duration.ofSeconds(4);
  private static final Duration MEASURED = Duration.ofSeconds(4);

  /** The quick compiler alone: on few cores the other would be at work for the whole run. */
  private static final List<String> JAVA_OPTIONS = List.of("-Xmx1g", "-XX:TieredStopAtLevel=1");

  /** With a unit for nearly every buyer. */
  private static final String MARKET =
      """
      'deal': true, 'deadlineMs': 600000, 'scenario': {
        'items': [{'id': 'a', 'supply': %d}, {'id': 'b', 'supply': %d}],
        'buyers': [{'repeat': %d, 'types': [
          {'probability': 0.5, 'values': {'a': 90, 'b': 60}},
          {'probability': 0.5, 'values': {'a': 80, 'b': 150}}]}]}\
      """
          .formatted(STEPS / 2, STEPS / 2, STEPS);

  /** Sales a second, and the processor's time that the servers spent on each, in seconds. */
  private record Rate(double sales, double cpu, Timings roundTrips) {}

  @Override
  public void run() throws IOException {
    try (var scratch = new Scratch();
        var postgres = new TestPostgres()) {
      Rate sqlite = alone(scratch.file("data").toString());
      String database = postgres.newDatabase();
      Rate single = alone(database);
      try (var nodes = new Nodes(postgres.newDatabase(), 3, JAVA_OPTIONS)) {
        List<String> ids = nodes.idsOwnedBy(0, "m").limit(MARKETS).toList();
        Rate relayed =
            measure(ids, nodes.api(0), nodes.api(1), List.of(nodes.process(0), nodes.process(1)));
        try (var table =
            new Table(
                "Sales in "
                    + MARKETS
                    + " markets, one buyer at a time in each, on JVMs with the C1 compiler alone",
                "server",
                "sales a second",
                "round trip, p50",
                "p99",
                "Stoa's CPU a sale",
                "share of the row above",
                "target")) {
          row(table, "SQLite", sqlite, null);
          row(table, "PostgreSQL", single, sqlite);
          row(table, "PostgreSQL, through a node that is not the owner", relayed, single);
        }
        System.out.println(
            "A sale takes "
                + postgres.sql(
                    database,
                    "SELECT 2 * pg_total_relation_size('stoa_events') / count(*) FROM stoa_events")
                + " bytes in PostgreSQL, index included.\n");
        ids.forEach(id -> nodes.api(0).market(id).post("/close", "").ok());
        failover(nodes);
      }
    }
  }

  private static Rate alone(String data) {
    try (var server =
        new ServerProcess(
            ServerProcess.command(
                JAVA_OPTIONS, "serve", "--port", "0", "--token", Api.TOKEN, "--data", data))) {
      return measure(
          IntStream.range(0, MARKETS).mapToObj(number -> "m" + number).toList(),
          server.api(),
          server.api(),
          List.of(server));
    }
  }

  private static Rate measure(
      List<String> ids, Api owner, Api entrance, List<ServerProcess> servers) {
    Deque<String> markets = open(owner, ids);
    try (var buyers = new Buyers(entrance.url())) {
      buyers.trade(MARKETS, markets, WARM_UP, MARKETS * STEPS / 2);
      double sales = -owner.metric("stoa_sales_total");
      double cpu = -cpuSeconds(servers);
      long start = System.nanoTime();
      Echo.Traffic traffic = buyers.trade(MARKETS, markets, MEASURED, MARKETS * STEPS);
      double seconds = (System.nanoTime() - start) / 1e9;
      cpu += cpuSeconds(servers);
      sales += owner.metric("stoa_sales_total");

      return new Rate(sales / seconds, cpu / sales, traffic.roundTrips());
    }
  }

  private static Deque<String> open(Api api, List<String> ids) {
    ids.forEach(id -> api.open("'id': '" + id + "', " + MARKET));
    return new ArrayDeque<>(ids);
  }

  private static double cpuSeconds(List<ServerProcess> servers) {
    return servers.stream()
        .mapToDouble(
            server ->
                ProcessHandle.of(server.pid())
                        .flatMap(process -> process.info().totalCpuDuration())
                        .orElseThrow()
                        .toNanos()
                    / 1e9)
        .sum();
  }

  private static void row(Table table, String name, Rate rate, @Nullable Rate before) {
    double share = before == null ? 1 : rate.sales() / before.sales();
    table.row(
        name,
        rate.sales(),
        Table.time(rate.roundTrips().median()),
        Table.time(rate.roundTrips().quantile(0.99)),
        Table.time(rate.cpu()),
        before == null ? "" : share,
        before == null ? "" : Table.atLeast(SHARE, share));
  }

  private static void failover(Nodes nodes) {
    try (var table =
        new Table(
            "From the loss of one node in three until each of its markets has served a buyer again",
            "loss",
            "markets",
            "events in them",
            "time",
            "target, s")) {
      lose(nodes, 2, "STOP", "it falls silent (SIGSTOP)", table);
      nodes.signal(2, "CONT");
      nodes.process(2).after("stood still");
      nodes.awaitWhole();
      lose(nodes, 0, "KILL", "it dies (SIGKILL)", table);
    }
  }

  private static void lose(Nodes nodes, int node, String signal, String loss, Table table) {
    List<String> ids = nodes.idsOwnedBy(node, signal).limit(MARKETS / 8).toList();
    Api survivor = nodes.api(1);
    try (var buyers = new Buyers(survivor.url())) {
      buyers.trade(ids.size(), open(nodes.api(node), ids), WARM_UP, 500 * ids.size());
    }
    long events =
        ids.stream().mapToLong(id -> survivor.market(id).status().path("events").asLong()).sum();
    List<TestSocket> connections = ids.stream().map(id -> survivor.market(id).connect()).toList();
    long start = System.nanoTime();
    nodes.signal(node, signal);
    connections.forEach(connection -> connection.arrive("late", TestSocket.newKey()));
    connections.forEach(
        connection -> connection.answerTruthfully(connection.expect("offer")).expect("result"));
    double seconds = (System.nanoTime() - start) / 1e9;
    table.row(loss, ids.size(), events, Table.time(seconds), Table.atMost(MOST_SECONDS, seconds));
    connections.forEach(TestSocket::close);
    ids.forEach(id -> survivor.market(id).post("/close", "").ok());
  }
}
