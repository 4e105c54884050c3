package stoa.internal.trading.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Vertx;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Server;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.net.server.TestGame;
import stoa.internal.net.server.TestSocket;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.journal.VertxFactory;

/** The budget is filled by a claim of the test's own, so that a little trade reaches its end. */
class TradeMemoryTest {
  private static final String MARKET =
      """
      'id': 'long', 'mechanism': 'greedy', 'scenario': {'items': [{'id': 'a', 'supply': 5000}],
        'buyers': [{'repeat': 5000, 'types': [{'probability': 1, 'values': {'a': 1}}]}]}\
      """;

  private final Vertx vertx = VertxFactory.start();
  private final Journal journal = new MemoryJournal();
  private HeapBudget heap;
  private Server server;

  @AfterEach
  void stop() {
    vertx.close().await();
  }

  private Api serve(boolean full) {
    if (server != null) {
      server.close();
    }
    server =
        Server.start(
            vertx,
            ServerSettings.loopback(Api.TOKEN),
            journal,
            runtime -> {
              heap = runtime.pricings().heap();
              if (full) {
                leave(100_000);
              }
              return new LocalMarkets(runtime, market -> {});
            });
    return new Api(server.url());
  }

  private HeapBudget.Claim leave(long bytes) {
    HeapBudget.Claim claim = heap.claim();
    claim.set((double) (heap.roomForTrade() - bytes));
    return claim;
  }

  /** Buys until a buyer is turned away, and gives the number of sales. */
  private static int fill(Api.Market market) {
    try (TestSocket socket = market.connect()) {
      for (int step = 1; ; step++) {
        JsonNode answer = socket.arrive("ann", TestSocket.newKey()).next();
        if (!answer.has("prices")) {
          assertThat(answer.path("message").asText()).contains("no room");
          return step - 1;
        }
        socket.choose(step, "a").expect("result");
      }
    }
  }

  @Test
  void aFullMarketLeavesRoomForOthersAndCloses() {
    Api api = serve(false);
    Api.Market market = api.open(MARKET);
    Api.Market other = api.open("'scenario': 'three-types', 'deal': true");

    HeapBudget.Claim rest = leave(200_000);
    market.status();
    int sold = fill(market);
    assertThat(sold).isBetween(100, 300);
    assertThat(other.trade()).isNotEmpty();
    assertThat(market.post("/close", "").ok().json().path("sold").asInt()).isEqualTo(sold);
    assertThat(market.delete().status()).isEqualTo(204);
    assertThat(other.delete().status()).isEqualTo(204);
    rest.set(0);
    assertThat(heap.kept()).isZero();
  }

  @Test
  void aFullGameRefusesTheNextRoundAndCloses() {
    Api api = serve(false);
    TestGame game = TestGame.open(api, "'scenario': 'three-types', 'rounds': 100");
    TestSocket ann = game.joined("ann");
    leave(20_000);
    game.status();
    int rounds = 0;
    for (; game.start().status() == 200; rounds++) {
      TestGame.report(ann, ann.expect("dealt").path("round").asInt(), "{}").expect("result");
    }
    assertThat(game.start().error()).isEqualTo("507 out_of_memory");
    assertThat(rounds).isBetween(5, 20);
    assertThat(api.get(game.path() + "/turns").json().path("turns")).hasSize(rounds);
    api.post(game.path() + "/close", "").ok();
    assertThat(api.market(game.id()).delete().status()).isEqualTo(204);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMarketThatIsTooLargeToReadBackCanBeDeleted(boolean closed) {
    Api.Market market = serve(false).open(MARKET);
    leave(640_000);
    market.status();
    fill(market);
    if (closed) {
      market.post("/close", "").ok();
    }
    market = serve(true).market("long");
    assertThat(market.get("").error()).isEqualTo("507 out_of_memory");
    assertThat(market.delete().status()).isEqualTo(204);
    assertThat(market.get("").status()).isEqualTo(404);
  }
}
