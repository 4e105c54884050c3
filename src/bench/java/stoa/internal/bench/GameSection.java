package stoa.internal.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.net.server.TestGame;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;

/** How long a class waits for a round's results, on SQLite. */
final class GameSection implements Section {
  private static final int PLAYERS = 200;
  private static final int ROUNDS = 10;

  @Override
  public void run() throws IOException {
    try (var folder = new Scratch();
        var server = TestServer.onDisk(folder.file("data"));
        var table =
            new Table(
                "A round of " + PLAYERS + " players, from the last report to the last result",
                "scenario",
                "markets a round",
                "first round",
                "median",
                "slowest",
                "slowest in seconds, target")) {
      for (String scenario : List.of("hotel-night", "three-types")) {
        TestGame game =
            TestGame.open(
                server.api(), "'scenario': '" + scenario + "', 'seed': 1, 'rounds': " + ROUNDS);
        List<TestSocket> players =
            IntStream.range(0, PLAYERS)
                .mapToObj(number -> game.joined("player-" + number))
                .toList();
        double[] waits =
            IntStream.rangeClosed(1, ROUNDS)
                .mapToDouble(round -> play(game, players, round))
                .toArray();
        double first = waits[0];
        Arrays.sort(waits);
        double slowest = waits[ROUNDS - 1];
        table.row(
            scenario,
            game.audit() / ROUNDS,
            Table.time(first),
            Table.time(waits[ROUNDS / 2]),
            Table.time(slowest),
            Table.atMost(1, slowest));
        players.forEach(TestSocket::close);
      }
    }
  }

  /** The seconds from sending the last report until every player has read its result. */
  private static double play(TestGame game, List<TestSocket> players, int round) {
    game.start().ok();
    long last = 0;
    for (TestSocket player : players) {
      Object values = player.expect("dealt").path("values");
      last = System.nanoTime();
      TestGame.report(player, round, values);
    }
    players.forEach(player -> player.expect("result"));
    return (System.nanoTime() - last) / 1e9;
  }
}
