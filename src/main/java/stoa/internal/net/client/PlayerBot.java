package stoa.internal.net.client;

import io.vertx.core.Vertx;
import java.util.LinkedHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.Limits;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.PlayedTurn;
import stoa.internal.trading.turns.Request;

/** A player that reports in every round of a game until it is over, over any connection. */
public final class PlayerBot extends Trader {

  private final String name;

  private final Consumer<PlayedTurn> results;
  private final String key = Hashes.random(128);

  private int lastRound;

  public PlayerBot(
      Vertx vertx, String name, Bot.Behaviour behaviour, Consumer<PlayedTurn> results) {
    super(vertx, behaviour);
    this.name = name;

    this.results = results;
  }

  @Override
  void arrive() {
    if (!finished().isComplete()) {
      connection.accept(new Request.Arrive(name, key, null));
    }
  }

  @Override
  public void receive(Notice notice) {
    if (notice instanceof Notice.Outcome outcome) {
      outcome.score().results().stream()
          .filter(earlier -> earlier.round() < outcome.step())
          .forEach(this::note);
      note(outcome.turn());
    } else if (notice instanceof Notice.OfGame other) {
      other.score().results().forEach(this::note);
    }
    if (notice instanceof Notice.Dealt dealt && !dealt.reported()) {
      var report = new Request.Report(dealt.round(), report(dealt));
      if (behaviour.thinkMs() > 0) {
        vertx.setTimer(behaviour.thinkMs(), unused -> connection.accept(report));
      } else {
        connection.accept(report);
      }
    } else if (notice instanceof Notice.Closed) {
      finished.tryComplete();
    } else if (notice instanceof Notice.Refusal refusal) {
      recover(refusal);
    }
  }

  private void note(PlayedTurn turn) {
    if (turn.round() > lastRound) {
      lastRound = turn.round();
      backoff.reset();
      results.accept(turn);
    }
  }

  private NamedValues report(Notice.Dealt dealt) {
    var random = Seeds.WHIMS.stream(behaviour.seed() + name.hashCode(), dealt.round());
    var items = new LinkedHashMap<String, Double>();
    DoubleUnaryOperator told =
        value -> Math.min(Limits.VALUE, behaviour.strategy().report(value, random));
    dealt.values().items().forEach((item, value) -> items.put(item, told.applyAsDouble(value)));
    return new NamedValues(
        items,
        dealt.values().bundles().stream()
            .map(
                bundle ->
                    new NamedValues.Option(bundle.items(), told.applyAsDouble(bundle.value())))
            .toList());
  }

  private void recover(Notice.Refusal refusal) {
    switch (refusal.error()) {
      case UNAVAILABLE, SUPERSEDED -> vertx.setTimer(backoff.nextMs(), unused -> arrive());
      case OUT_OF_TURN, WRONG_STEP -> {
        // A report came late, or before the key on a new connection. The next deal comes unasked.
      }
      default -> giveUp(name, refusal);
    }
  }
}
