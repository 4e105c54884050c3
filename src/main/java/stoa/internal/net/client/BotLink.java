package stoa.internal.net.client;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.WebSocket;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Shortage;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.protocol.GameJson;
import stoa.internal.trading.runtime.Backoff;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** Keeps a bot connected over WebSocket, connecting again with backoff whenever it is cut off. */
public final class BotLink {
  /** A socket's path, and how its messages are spelt. */
  private record Protocol(
      String path, Function<String, Optional<Notice>> reader, Function<Request, String> writer) {}

  private final Client client;
  private final Protocol protocol;
  private final Trader bot;
  private final long patienceMs;
  private final Promise<Void> done = Promise.promise();
  private final Backoff backoff = new Backoff(50, 2000);
  private @Nullable WebSocket current;
  private long lastHeard = System.nanoTime();

  private BotLink(Client client, Protocol protocol, Trader bot, long patienceMs) {
    this.client = client;
    this.protocol = protocol;
    this.bot = bot;
    this.patienceMs = patienceMs;
  }

  /**
   * Trades until the market or the game closes; fails once the server has been away for {@code
   * patienceMs}.
   */
  public static Future<Void> run(Client client, String id, Trader bot, long patienceMs) {
    Protocol protocol =
        bot instanceof PlayerBot
            ? new Protocol("/v1/games/" + id + "/player", GameJson::readNotice, GameJson::write)
            : new Protocol(
                "/v1/markets/" + id + "/buyer", BuyerMessages::readNotice, BuyerMessages::write);
    var link = new BotLink(client, protocol, bot, patienceMs);
    bot.finished().eventually(link::hangUp).onComplete(link.done::tryComplete, link.done::tryFail);
    client.vertx().runOnContext(unused -> link.connect());
    return link.done.future();
  }

  private Future<Void> hangUp() {
    return current == null ? Future.succeededFuture() : current.close();
  }

  private void connect() {
    client
        .connect(protocol.path())
        .onComplete(
            socket -> {
              backoff.reset();
              socket
                  .textMessageHandler(text -> protocol.reader().apply(text).ifPresent(bot::receive))
                  .exceptionHandler(lost -> socket.close())
                  .closeHandler(
                      unused -> {
                        lastHeard = System.nanoTime();
                        reconnect("the connection closed");
                      });
              current = socket;
              bot.connected(request -> socket.writeTextMessage(protocol.writer().apply(request)));
            },
            failure -> reconnect(failure.getMessage()));
  }

  private void reconnect(@Nullable String cause) {
    if (bot.finished().isComplete()) {
      return;
    }
    if (System.nanoTime() - lastHeard > patienceMs * 1e6) {
      done.tryFail(
          new Shortage(
              "gave up on " + client.url() + " after " + patienceMs / 1000 + " s: " + cause));
    } else {
      client.vertx().setTimer(backoff.nextMs(), unused -> connect());
    }
  }
}
