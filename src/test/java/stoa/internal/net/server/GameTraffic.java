package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** A teacher and three players, who go on with one game at each server that they are given. */
final class GameTraffic {
  private static final List<String> PLAYERS = List.of("ann", "bob", "cy");
  private static final int MOST_ROUNDS_A_SERVER = 8;
  private static final String GAME =
      """
      'id': 'game', 'rounds': 100, 'deadlineMs': 600000, 'scenario': {
        'items': [{'id': 'a'}, {'id': 'b'}],
        'buyers': [{'repeat': 4, 'types': [{'probability': 0.4, 'values': {'a': 5, 'b': 4}},
          {'probability': 0.3, 'values': {'a': 9}}, {'probability': 0.3, 'values': {'b': 2}}]}]}\
      """;
  private static final List<String> RESULT_FIELDS =
      List.of("market", "step", "values", "report", "prices", "item", "price", "surplus");

  /** These three are by round and player. */
  private final Map<String, JsonNode> dealt = new HashMap<>();

  private final Set<String> acknowledged = new HashSet<>();
  private final Map<String, JsonNode> results = new HashMap<>();
  private final AtomicInteger deals = new AtomicInteger();
  private CompletableFuture<Void> playing = CompletableFuture.allOf();

  GameTraffic(Api api) {
    TestGame.open(api, GAME);
  }

  /** Plays in the background until the server dies, and returns once the game has moved on. */
  void playAt(Api api) {
    Await.result(playing);
    int before = deals.get();
    playing =
        CompletableFuture.runAsync(
            () -> play(new TestGame(api, "game"), MOST_ROUNDS_A_SERVER),
            job -> new Thread(job).start());
    Await.until("the game goes on", () -> deals.get() > before || playing.isDone());
  }

  private void play(TestGame game, int rounds) {
    var sockets = new LinkedHashMap<String, TestSocket>();
    try {
      for (String player : PLAYERS) {
        sockets.put(player, game.join(player));
        hear(player, sockets.get(player));
      }
      for (int played = 0; played < rounds; played++) {
        int round = game.start().ok().json().path("round").asInt();
        sockets.forEach((player, socket) -> report(round, player, socket));
        sockets.forEach(
            (player, socket) ->
                hearUntil(player, socket, () -> results.containsKey(round + player)));
      }
    } catch (UncheckedIOException | CompletionException killed) {
      // The next server takes over.
    } finally {
      sockets.values().forEach(TestSocket::close);
    }
  }

  /** A report has no answer, so the player arrives again to hear that it came. */
  private void report(int round, String player, TestSocket socket) {
    String turn = round + player;
    hearUntil(player, socket, () -> dealt.containsKey(turn));
    if (!acknowledged.contains(turn) && !results.containsKey(turn)) {
      TestGame.report(socket, round, "{'a': " + round + "}").arrive(player, TestGame.key(player));
      hearUntil(player, socket, () -> acknowledged.contains(turn) || results.containsKey(turn));
    }
  }

  private void hearUntil(String player, TestSocket socket, BooleanSupplier enough) {
    while (!enough.getAsBoolean()) {
      hear(player, socket);
    }
  }

  private void hear(String player, TestSocket socket) {
    JsonNode message = socket.next();
    String turn = message.path("round").asInt() + player;
    switch (message.path("type").asText()) {
      case "dealt" -> {
        keep(dealt, turn, message.path("values"));
        if (message.path("reported").asBoolean()) {
          acknowledged.add(turn);
        } else {
          assertThat(acknowledged).as("reports that were acknowledged").doesNotContain(turn);
        }
        deals.incrementAndGet();
      }
      case "result" -> keep(results, turn, ((ObjectNode) message).retain(RESULT_FIELDS));
      case TestSocket.HUNG_UP -> throw new UncheckedIOException(new EOFException());
      default -> assertThat(message.path("type").asText()).as("%s", message).isEqualTo("waiting");
    }
  }

  private static void keep(Map<String, JsonNode> heard, String turn, JsonNode now) {
    assertThat(now).as(turn).isEqualTo(heard.computeIfAbsent(turn, unused -> now));
  }

  /** Finishes a last round, and holds the game's record to all that the players heard. */
  void finishAndCheck(Api api) {
    Await.result(playing);
    var game = new TestGame(api, "game");
    play(game, 1);
    api.post(game.path() + "/close", "").ok();
    var recorded = new HashMap<String, JsonNode>();
    for (JsonNode each : api.get(game.path() + "/turns").ok().json().path("turns")) {
      int round = each.path("round").asInt();
      String turn = round + each.path("buyer").asText();
      assertThat(each.at("/report/values/a").asInt()).as(turn).isEqualTo(round);
      assertThat(each.path("values")).as(turn).isEqualTo(dealt.get(turn));
      assertThat(recorded.put(turn, ((ObjectNode) each).retain(RESULT_FIELDS))).isNull();
    }
    assertThat(recorded).containsAllEntriesOf(results).containsOnlyKeys(dealt.keySet());
    assertThat(game.audit() * PLAYERS.size()).isEqualTo(recorded.size());
  }
}
