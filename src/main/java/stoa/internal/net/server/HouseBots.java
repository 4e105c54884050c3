package stoa.internal.net.server;

import io.vertx.core.Future;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.client.Bot;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.turns.Request;

/** The bots that an operator adds to a market. They live in the server, and end with it. */
final class HouseBots {
  private static final int MOST = 1000;

  private final RuntimeContext runtime;
  private final Markets markets;
  private final Map<String, Set<Bot>> byMarket = new HashMap<>();
  private int running;
  private int named;

  HouseBots(RuntimeContext runtime, Markets markets) {
    this.runtime = runtime;
    this.markets = markets;
  }

  private record Order(int count, BuyerStrategy strategy, long thinkMs) {}

  void addTo(RouteTable api) {
    String path = RouteTable.MARKET + "/bots";
    api.post(path, Right.OPERATE).withBody((call, body) -> add(Routes.id(call), body));
    api.get(path, Right.READ).json(call -> count(Routes.id(call)));
    api.delete(path, Right.OPERATE).json(call -> stop(Routes.id(call)));
  }

  private Future<String> add(String market, TextSource body) {
    Order order = JsonCursor.read(body, HouseBots::order);
    return markets
        .ask(market, new Query.Info())
        .map(
            info -> {
              if (info.head().mode() != Mode.TURNS) {
                throw Refusal.wrongMode(info.head().mode());
              }
              Bot.checkMarket(info.head().rules().deal(), info.head().rules().seats());
              BadInput.unless(
                  running + order.count() <= MOST, "a server runs at most " + MOST + " bots");
              for (int added = 0; added < order.count(); added++) {
                running++;
                String name = "bot-" + ++named;
                var behaviour = new Bot.Behaviour(order.strategy(), named, order.thinkMs());
                connect(market, new Bot(runtime.vertx(), step -> name, behaviour, result -> {}));
              }
              return Json.object(out -> out.put("added", order.count()));
            });
  }

  private Future<String> count(String market) {
    return markets
        .ask(market, new Query.Info())
        .map(info -> Json.object(out -> out.put("running", in(market).size())));
  }

  /** Answers once each bot has left the queue, or has answered its offer. */
  private Future<String> stop(String market) {
    return markets
        .ask(market, new Query.Info())
        .compose(
            info -> {
              List<Bot> bots = in(market);
              // Those who wait go first, or each answer would give the next bot a step.
              bots.stream().sorted(Comparator.comparing(Bot::thinking)).toList().forEach(Bot::stop);
              return Future.join(bots.stream().map(Bot::finished).toList())
                  .otherwiseEmpty()
                  .map(Json.object(out -> out.put("stopped", bots.size())));
            });
  }

  private List<Bot> in(String market) {
    return List.copyOf(byMarket.getOrDefault(market, Set.of()));
  }

  private void connect(String market, Bot bot) {
    byMarket.computeIfAbsent(market, unused -> new LinkedHashSet<>()).add(bot);
    var buyer =
        BuyerConnection.to(notice -> runtime.context().runOnContext(unused -> bot.receive(notice)));
    bot.finished()
        .onComplete(
            unused -> {
              running--;
              byMarket.computeIfPresent(
                  market, (id, bots) -> bots.remove(bot) && bots.isEmpty() ? null : bots);
              markets.submit(market, buyer, new Request.Disconnect(), () -> {});
            });
    bot.connected(request -> markets.submit(market, buyer, request, () -> {}));
  }

  private static Order order(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var count = fields.whole("count", 1, MOST);
    var strategy = fields.parsed("strategy", BuyerStrategy::parse);
    var thinkMs = fields.whole("thinkMs", 0, 60_000);
    fields.read();
    return new Order(count.or(1), strategy.or(BuyerStrategy.truthful()), thinkMs.or(0));
  }
}
