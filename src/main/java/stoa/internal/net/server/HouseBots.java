package stoa.internal.net.server;

import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import stoa.internal.engine.simulation.Strategy;
import stoa.internal.files.BuyerMessages;
import stoa.internal.files.In;
import stoa.internal.files.Json;
import stoa.internal.files.Source;
import stoa.internal.market.BadInput;
import stoa.internal.net.client.Bot;
import stoa.internal.trading.runtime.Exchange;
import stoa.internal.trading.runtime.Line;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Venue;
import stoa.internal.trading.turns.Request;

/** The bots that an operator adds to a market. They live in the server, and end with it. */
final class HouseBots {
  private static final int MOST = 1000;

  private final Venue venue;
  private final Exchange exchange;
  private int running;
  private int named;

  HouseBots(Venue venue, Exchange exchange) {
    this.venue = venue;
    this.exchange = exchange;
  }

  private record Order(int count, Strategy strategy, long thinkMs) {}

  Future<String> add(String market, Source body) {
    Order order = In.read(body, HouseBots::order);
    return exchange
        .ask(market, new Query(Query.Kind.INFO))
        .map(
            info -> {
              Bot.checkMarket(Json.tree(info));
              BadInput.unless(
                  running + order.count() <= MOST, "a server runs at most " + MOST + " bots");
              for (int added = 0; added < order.count(); added++) {
                running++;
                String name = "bot-" + ++named;
                var manner = new Bot.Manner(order.strategy(), named, order.thinkMs());
                connect(market, new Bot(venue.vertx(), step -> name, manner, result -> {}));
              }
              return Json.object(out -> out.put("added", order.count()));
            });
  }

  private void connect(String market, Bot bot) {
    long id = Line.nextId();
    Line line =
        new Line() {
          @Override
          public long id() {
            return id;
          }

          @Override
          public void send(String message) {
            venue.context().runOnContext(unused -> bot.receive(message));
          }
        };
    bot.finished()
        .onComplete(
            unused -> {
              running--;
              exchange.submit(market, line, new Request.Disconnect(), () -> {});
            });
    bot.connected(message -> exchange.submit(market, line, BuyerMessages.read(message), () -> {}));
  }

  private static Order order(In in) throws IOException {
    int count = 1;
    Strategy strategy = Strategy.truthful();
    long thinkMs = 0;
    for (In.Fields fields = in.fields(List.of("count", "strategy", "thinkMs")); fields.next(); ) {
      switch (fields.name()) {
        case "count" -> count = in.whole(1, MOST);
        case "thinkMs" -> thinkMs = in.whole(0, 60_000);
        default -> strategy = Strategy.parse(in.text());
      }
    }
    return new Order(count, strategy, thinkMs);
  }
}
