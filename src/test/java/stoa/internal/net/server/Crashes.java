package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.files.Json;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.Client;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.journal.VertxFactory;
import stoa.internal.trading.log.Audit;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Sale;

/**
 * Kills one store's server several times, at random moments while bots trade in turn, callers order
 * from a shop and a class plays a game. It then checks all that they heard.
 */
final class Crashes {

  private static final int MARKETS = 3;
  private static final int BUYERS = 2;
  private static final int SUPPLY = 40;
  private static final String MARKET =
      """
      'deal': true, 'deadlineMs': 600000, 'scenario': {
        'items': [{'id': 'a', 'supply': 40}, {'id': 'b', 'supply': 40}],
        'buyers': [{'repeat': 500, 'types': [
          {'probability': 0.1, 'values': {'a': 5, 'b': 4}}, {'probability': 0.1, 'values': {'b': 2}}]}]}\
      """;

  private final Vertx vertx = VertxFactory.start();
  private final Map<String, JsonNode> offers = new ConcurrentHashMap<>();
  private final Queue<String> changed = new ConcurrentLinkedQueue<>();
  private final Map<String, Queue<Bot.Result>> results = new ConcurrentHashMap<>();
  private final AtomicInteger repeated = new AtomicInteger();
  private final AtomicInteger heard = new AtomicInteger();
  private final List<Trader> traders = new ArrayList<>();
  private final QuickLauncher launcher;
  private final int kills;
  private volatile Client client;

  Crashes(QuickLauncher launcher, int kills) {
    this.kills = kills;
    this.launcher = launcher;
  }

  void run(Path data, int seed) {
    try {
      crashAndCheck(data, new Random(seed));
    } finally {
      vertx.close().await();
    }
  }

  private void crashAndCheck(Path data, Random random) {
    var up = new CopyOnWriteArrayList<Api>();
    ServerProcess server = serve(data, false);
    try {
      up.add(server.api());
      for (int number = 0; number < MARKETS; number++) {
        open(server.api(), "m" + number);
      }
      var game = new GameTraffic(server.api());
      var shop = new ShopTraffic(up, "shop");
      for (int life = 1; life <= kills; life++) {
        game.playAt(server.api());
        shop.awaitOrders(2);
        int target = heard.get() + 1 + random.nextInt(40);
        connect(server.url());
        Await.until("the bots trade", () -> heard.get() >= target);
        Await.pause(random.nextInt(10));
        up.clear();
        server.close();
        server = serve(data, life == kills);
        up.add(server.api());
      }
      shop.finishAndCheck(server.api());
      game.finishAndCheck(server.api());
      connect(server.url());
      traders.forEach(trader -> Await.result(trader.bot().finished()));
      for (String id : results.keySet()) {
        check(server.api().market(id));
      }
      assertThat(server.terminate()).isZero();
    } finally {
      server.close();
    }
    assertThat(changed).isEmpty();
    assertThat(repeated).as("offers that stood across a kill").hasValueGreaterThan(kills / 4);
  }

  private record Trader(String market, Bot bot) {}

  /** A killed server may leave SQLite's unpacked library behind, so the test's folder takes it. */
  private ServerProcess serve(Path data, boolean last) {
    return new ServerProcess(
        launcher.command(
            last,
            "-Dorg.sqlite.tmpdir=" + data,
            "serve",
            "--data",
            data.toString(),
            "--port",
            "0",
            "--token",
            Api.TOKEN));
  }

  private void open(Api api, String id) {
    api.open(MARKET + ", 'id': '" + id + "'");
    results.put(id, new ConcurrentLinkedQueue<>());
    for (int buyer = 0; buyer < BUYERS; buyer++) {
      String name = "bot-" + buyer;
      // The thinking keeps the markets open through all the kills, however slow this thread is.
      traders.add(
          new Trader(
              id,
              new Bot(
                  vertx,
                  step -> name,
                  new Bot.Behaviour(BuyerStrategy.truthful(), 0, 2),
                  results.get(id)::add)));
    }
  }

  private void connect(String url) {
    // Vert.x closes the connections of a client that nothing refers to.
    client = new Client(vertx, url, null, null);
    vertx.runOnContext(
        unused ->
            traders.forEach(
                trader ->
                    client
                        .connect("/v1/markets/" + trader.market() + "/buyer")
                        .onSuccess(
                            socket -> {
                              socket
                                  .exceptionHandler(killed -> {})
                                  .textMessageHandler(
                                      text -> {
                                        note(trader.market(), Json.tree(text));
                                        BuyerMessages.readNotice(text)
                                            .ifPresent(trader.bot()::receive);
                                      });
                              trader
                                  .bot()
                                  .connected(
                                      request ->
                                          socket.writeTextMessage(BuyerMessages.write(request)));
                            })));
  }

  private void note(String market, JsonNode message) {
    heard.incrementAndGet();
    if (message.has("prices")) {
      JsonNode offer = ((ObjectNode) message).retain("step", "prices", "values");
      JsonNode earlier = offers.putIfAbsent(market + "/" + offer.path("step"), offer);
      if (earlier != null) {
        repeated.incrementAndGet();
        if (!earlier.equals(offer)) {
          changed.add(earlier + " became " + offer);
        }
      }
    }
  }

  private void check(Api.Market market) {
    Audit audit = market.audit();
    assertThat(audit.offers()).isEqualTo(500);
    assertThat(audit.events())
        .filteredOn(Event.Resumed.class::isInstance)
        .hasSizeGreaterThan(kills / 2);
    Queue<Bot.Result> heardHere = results.get(market.id());
    assertThat(heardHere).extracting(Bot.Result::step).doesNotHaveDuplicates().hasSize(500);
    List<Sale> bought =
        heardHere.stream()
            .filter(result -> !result.items().isEmpty())
            .map(
                result ->
                    new Sale(
                        result.step(),
                        result.buyer(),
                        List.of(result.items().equals(List.of("a")) ? 0 : 1),
                        result.price(),
                        result.value()))
            .toList();
    assertThat(audit.ledger().sales()).isNotEmpty().containsExactlyInAnyOrderElementsOf(bought);
    assertThat(
            bought.stream()
                .collect(Collectors.groupingBy(Sale::items, Collectors.counting()))
                .values())
        .allMatch(units -> units <= SUPPLY);
    market.log().stream()
        .map(Json::tree)
        .filter(event -> event.has("prices"))
        .forEach(
            event ->
                assertThat(offers)
                    .containsEntry(
                        market.id() + "/" + event.path("step"),
                        ((ObjectNode) event).retain("step", "prices", "values")));
  }
}
