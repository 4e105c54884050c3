package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static stoa.internal.net.server.TestGame.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.BotLink;
import stoa.internal.net.client.Client;
import stoa.internal.net.client.PlayerBot;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.turns.PlayedTurn;

class GameRoutesTest extends WithServer {
  private static final String TRUTH = "{'a': 17.25, 'b': 31.75}";

  @Test
  void playersReportAtOnceAndLearnWhatLyingCost() {
    TestGame game = TestGame.open(api, SHOP + ", 'rounds': 1");
    assertThat(game.start().error()).isEqualTo("409 no_players");
    TestSocket ann = game.joined("ann");
    TestSocket bob = game.joined("=1+1");
    assertThat(
            new TestSocket(api, game.path() + "/player").arrive("ann", TestSocket.newKey()).error())
        .isEqualTo("name_taken");
    assertThat(report(ann, 1, TRUTH).error()).isEqualTo("out_of_turn");
    assertThat(game.start().json().path("status").asText()).isEqualTo("playing");
    assertThat(game.start().json().path("round").asInt()).isEqualTo(1);
    assertThat(ann.expect("dealt").path("values")).isEqualTo(json(TRUTH));
    bob.expect("dealt");
    assertThat(report(ann, 2, TRUTH).error()).isEqualTo("wrong_step");
    assertThat(report(ann, 1, "{'c': 1}").error()).isEqualTo("unknown_item");
    report(ann, 1, TRUTH);
    report(bob, 1, "{}");
    assertThat(ann.expect("result").path("lostByLying").asDouble()).isZero();
    JsonNode result = bob.expect("result");
    JsonNode prices = result.path("prices");
    assertThat(result.path("lostByLying").asDouble())
        .isEqualTo(prices.has("b") ? 11.75 : prices.has("a") ? 7.25 : 0);
    ann.expect("closed");
    assertThat(game.status().path("status").asText()).isEqualTo("over");
    assertThat(game.start().error()).isEqualTo("409 closed");
    assertThat(game.audit()).isEqualTo(1);
    assertThat(api.market(result.path("market").asText()).status().path("sold").asInt())
        .isEqualTo(3);
    assertThat(api.get(game.path() + "/turns.csv").ok().body())
        .contains(",'=1+1,", "a: 17.25 | b: 31.75")
        .hasLineCount(3);
    var again = (ObjectNode) game.join("=1+1").expect("result");
    assertThat(again.remove("results").findValues("surplus"))
        .containsExactly(result.get("surplus"));
    assertThat(again).isEqualTo(result);
    assertThat(api.get("/v1/games").json().findValuesAsText("id")).contains(game.id());
    assertThat(api.get("/v1/markets").json().findValuesAsText("id"))
        .doesNotContain(game.id())
        .contains(result.path("market").asText());
  }

  @Test
  void aDeadlineOrTheOperatorEndsARound() {
    TestGame timed = TestGame.open(api, "'scenario': 'hotel-night', 'rounds': 2, 'deadlineMs': 20");
    TestGame slow = TestGame.open(api, SHOP + ", 'rounds': 2");
    for (TestGame game : List.of(timed, slow)) {
      TestSocket silent = game.joined("ann");
      game.start().ok();
      silent.expect("dealt");
      if (game.equals(slow)) {
        api.post(game.path() + "/end-round", "").ok();
      }
      assertThat(silent.expect("result").path("item").isNull()).isTrue();
      assertThat(api.post(game.path() + "/close", "").ok().json().path("status").asText())
          .isEqualTo("over");
      silent.expect("closed");
      assertThat(game.audit()).isEqualTo(1);
    }
  }

  @Test
  void theOperatorChangesPlayersAndReadsTheTurnsOfOneRound() {
    TestGame game = TestGame.open(api, SHOP + ", 'rounds': 3, 'duplicate': true, 'graceMs': 5");
    TestSocket ann = game.joined("ann");
    TestSocket bob = game.joined("bob");
    String players = game.path() + "/players/";
    assertThat(api.post(players + "rename", "{'buyer': 'bob', 'name': 'ANN'}").error())
        .isEqualTo("409 name_taken");
    assertThat(api.post(players + "rename", "{'buyer': 'bob'}").body()).contains("name", "missing");
    assertThat(api.post(players + "remove", "{'buyer': 'cy'}").error()).isEqualTo("404 not_found");
    api.post(players + "rename", "{'buyer': 'ann', 'name': 'Anna'}").ok();
    assertThat(api.post(players + "readmit", "{'buyer': 'bob'}").json().path("readmitted"))
        .isEqualTo(json("['bob']"));
    api.post(players + "remove", "{'buyer': 'bob'}").ok();
    assertThat(bob.error()).isEqualTo("removed");
    for (int round = 1; round <= 2; round++) {
      game.start().ok();
      assertThat(ann.expect("dealt").path("buyer").asText()).isEqualTo("Anna");
      report(ann, round, TRUTH).expect("result");
    }
    assertThat(api.get(game.path() + "/turns").json().findValuesAsText("round"))
        .containsExactly("1", "2");
    assertThat(api.get(game.path() + "/turns?round=2").json().findValuesAsText("round"))
        .containsExactly("2");
    assertThat(api.get(game.path() + "/turns?round=3").json().path("turns")).isEmpty();
    assertThat(api.get(game.path() + "/turns?round=0").error()).isEqualTo("400 bad_request");
    assertThat(api.get(game.path() + "/turns.csv").body()).hasLineCount(3);
  }

  @Test
  void badRequestsAreRefused() {
    assertThat(api.post("/v1/games", "{" + SHOP + "}").body()).contains("rounds", "missing");
    assertThat(
            api.post(
                    "/v1/games",
                    "{'rounds': 1, 'scenario': {'items': [{'id': 'a'}], 'buyers': [{'types':"
                        + " [{'probability': 1, 'values': {}}]}]}}")
                .body())
        .contains("no step to give a player");
    String market = api.open(SHOP).id();
    for (String route : List.of("/start", "/close")) {
      assertThat(api.post("/v1/games/" + market + route, "").error()).isEqualTo("404 not_found");
    }
    TestGame game = TestGame.open(api, SHOP + ", 'rounds': 1");
    for (String route : List.of("", "/turns", "/turns.csv")) {
      assertThat(api.withToken(null).get(game.path() + route).status()).isEqualTo(401);
    }
    assertThat(api.market(game.id()).get("/sales.csv").error()).isEqualTo("409 wrong_mode");
  }

  @Test
  void aGameSurvivesARestartInTheMiddleOfARound(@TempDir Path data) {
    JsonNode dealt;
    try (var first = TestServer.onDisk(data)) {
      TestGame game =
          TestGame.open(
              first.api(),
              "'id': 'g', 'scenario': 'hotel-night', 'rounds': 1, 'deadlineMs': 600000");
      TestSocket ann = game.joined("ann");
      TestSocket bob = game.joined("bob");
      game.start().ok();
      dealt = bob.expect("dealt").path("values");
      report(ann, 1, ann.expect("dealt").path("values"));
      assertThat(
              ann.arrive("ann", TestGame.key("ann")).expect("dealt").path("reported").asBoolean())
          .isTrue();
    }
    try (var second = TestServer.onDisk(data)) {
      var game = new TestGame(second.api(), "g");
      TestSocket bob = game.join("bob");
      assertThat(bob.expect("dealt").path("values")).isEqualTo(dealt);
      assertThat(report(bob, 1, dealt).expect("result").has("report")).isTrue();
      assertThat(game.join("ann").expect("result").has("report")).isTrue();
      assertThat(game.audit()).isEqualTo(1);
    }
  }

  @Test
  void aRoundWhoseResultsWereLostPlaysTheSameMarketsAgain() {
    var store = new MemoryJournal();
    var failed = new AtomicBoolean();
    var journal =
        (Journal)
            Proxy.newProxyInstance(
                Journal.class.getClassLoader(),
                new Class<?>[] {Journal.class},
                (proxy, method, arguments) ->
                    arguments != null
                            && arguments[0] instanceof Journal.Batch batch
                            && batch.lines().stream().anyMatch(line -> line.contains("\"scored\""))
                            && !failed.getAndSet(true)
                        ? CompletableFuture.failedFuture(new IOException("the disk is full"))
                        : method.invoke(store, arguments));
    try (var failing = new TestServer(journal)) {
      TestGame game = TestGame.open(failing.api(), SHOP + ", 'rounds': 1");
      TestSocket ann = game.joined("ann");
      game.start().ok();
      assertThat(report(ann, 1, ann.expect("dealt").path("values")).error())
          .isEqualTo("unavailable");
      assertThat(ann.expect("dealt").path("reported").asBoolean()).isTrue();
      assertThat(ann.expect("result").path("lostByLying").asDouble()).isZero();
      assertThat(game.audit()).isEqualTo(1);
      assertThat(failing.api().get("/v1/markets").json()).hasSize(1);
    }
  }

  @Test
  void botsPlayATournament() {
    TestGame game = TestGame.open(api, SHOP + ", 'rounds': 2, 'seed': 1");
    var client = new Client(server.vertx(), server.url(), null, null);
    var turns = new ConcurrentLinkedQueue<PlayedTurn>();
    var playing =
        Stream.of("truthful", "shade:0.1", "random")
            .map(
                strategy ->
                    BotLink.run(
                        client,
                        game.id(),
                        new PlayerBot(
                            server.vertx(),
                            strategy,
                            new Bot.Behaviour(BuyerStrategy.parse(strategy), 1, 0),
                            turns::add),
                        60_000))
            .toList();
    Await.until("all have joined", () -> game.status().path("standings").size() == 3);
    game.start().ok();
    Await.until("the round has run", () -> turns.size() == 3);
    game.start().ok();
    playing.forEach(bot -> Await.result(bot.toCompletionStage().toCompletableFuture()));
    assertThat(turns).hasSize(6);
    assertThat(turns)
        .filteredOn(turn -> turn.buyer().equals("truthful"))
        .allMatch(turn -> turn.lostByLying() == 0 && turn.values().equals(turn.reported()));
    assertThat(turns)
        .filteredOn(turn -> turn.buyer().equals("shade:0.1"))
        .allMatch(turn -> turn.items().isEmpty() && turn.reported().items().get("b") < 3.2);
  }
}
