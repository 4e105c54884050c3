package stoa.internal.net.client;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.function.Consumer;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;
import stoa.internal.trading.runtime.Backoff;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** A bot, as its connection sees it: a market's buyer or a game's player. */
public abstract sealed class Trader permits Bot, PlayerBot {
  final Vertx vertx;
  final Bot.Behaviour behaviour;
  final Promise<Void> finished = Promise.promise();
  final Backoff backoff = new Backoff(50, 2000);
  Consumer<Request> connection = request -> {};

  Trader(Vertx vertx, Bot.Behaviour behaviour) {
    this.vertx = vertx;
    this.behaviour = behaviour;
  }

  /** Starts the visit, or takes it up again by its key, on a new connection. */
  public final void connected(Consumer<Request> next) {
    connection = next;
    arrive();
  }

  abstract void arrive();

  public abstract void receive(Notice notice);

  /** Completes when the market has closed, or the bot has stopped. */
  public final Future<Void> finished() {
    return finished.future();
  }

  final void giveUp(String name, Notice.Refusal refusal) {
    finished.tryFail(
        new Shortage("the server refused " + name + ": " + Names.plain(refusal.message())));
  }
}
