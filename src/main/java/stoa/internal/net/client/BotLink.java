package stoa.internal.net.client;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.WebSocket;
import org.jspecify.annotations.Nullable;

/** Keeps a bot connected over WebSocket, dialling again with back-off whenever the line drops. */
public final class BotLink {
  private final Client client;
  private final String market;
  private final Bot bot;
  private final long patienceMs;
  private final Promise<Void> done = Promise.promise();
  private final Backoff backoff = new Backoff();
  private @Nullable WebSocket current;
  private long lastHeard = System.nanoTime();

  private BotLink(Client client, String market, Bot bot, long patienceMs) {
    this.client = client;
    this.market = market;
    this.bot = bot;
    this.patienceMs = patienceMs;
  }

  /** Trades until the market closes; fails once the server has been away for {@code patienceMs}. */
  public static Future<Void> run(Client client, String market, Bot bot, long patienceMs) {
    var link = new BotLink(client, market, bot, patienceMs);
    bot.finished().eventually(link::hangUp).onComplete(link.done::tryComplete, link.done::tryFail);
    client.vertx().runOnContext(unused -> link.dial());
    return link.done.future();
  }

  private Future<Void> hangUp() {
    return current == null ? Future.succeededFuture() : current.close();
  }

  private void dial() {
    client
        .connect("/v1/markets/" + market + "/buyer")
        .onComplete(
            socket -> {
              backoff.reset();
              socket
                  .textMessageHandler(bot::receive)
                  .exceptionHandler(lost -> socket.close())
                  .closeHandler(
                      unused -> {
                        lastHeard = System.nanoTime();
                        redial("the connection closed");
                      });
              current = socket;
              bot.connected(socket::writeTextMessage);
            },
            failure -> redial(failure.getMessage()));
  }

  private void redial(@Nullable String cause) {
    if (bot.finished().isComplete()) {
      return;
    }
    if (System.nanoTime() - lastHeard > patienceMs * 1e6) {
      done.tryFail(
          new ServerTrouble(
              "gave up on " + client.url() + " after " + patienceMs / 1000 + " s: " + cause));
    } else {
      client.vertx().setTimer(backoff.nextMs(), unused -> dial());
    }
  }
}
