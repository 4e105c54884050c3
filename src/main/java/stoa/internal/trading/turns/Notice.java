package stoa.internal.trading.turns;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.ById;
import stoa.internal.market.Scenario;
import stoa.internal.market.TieRule;

/** What a market tells a buyer's connection. Items go by their ids, as in a {@link Request}. */
public sealed interface Notice {
  /** The step that it is about, or 0. */
  default int step() {
    return 0;
  }

  record Waiting(int ahead) implements Notice {}

  record Offer(
      int step,
      Map<String, Double> prices,
      long deadlineMs,
      String commitment,
      @Nullable NamedValues values,
      TieRule ties)
      implements Notice {
    static Offer of(Event.Offered offer, long deadlineMs, Ledger ledger) {
      Scenario scenario = ledger.terms().scenario();
      return new Offer(
          offer.step(),
          ById.amounts(offer.prices(), scenario),
          deadlineMs,
          ledger.commitment(),
          offer.values() == null ? null : NamedValues.of(offer.values(), scenario),
          scenario.rules().ties());
    }
  }

  /** {@code items} is empty if nothing was bought. */
  record Result(int step, List<String> items, double price, Reason reason) implements Notice {
    static Result of(Event.Settled settled, Scenario scenario) {
      return new Result(
          settled.step(), scenario.ids(settled.items()), settled.price(), settled.reason());
    }
  }

  /** The buyer no longer has a place in the queue. */
  record Left() implements Notice {}

  record Closed() implements Notice {}

  /** Nothing changed. */
  record Refusal(ErrorCode error, String message) implements Notice {}

  /** What a game tells a player. Its {@link #step} is the round. */
  sealed interface OfGame extends Notice {
    Score score();
  }

  /**
   * A player's totals so far.
   *
   * @param results all its turns in brief, for a new connection; else none
   */
  record Score(
      String buyer,
      int rounds,
      double total,
      double lostByLying,
      double lostBySilence,
      List<PlayedTurn> results) {}

  /**
   * What an open round is waiting for.
   *
   * @param endsInMs when it runs if nothing more happens, which is before the deadline if it waits
   *     only for players who are away
   * @param awaited how many reports
   */
  record Wait(long deadlineMs, long endsInMs, int awaited) {}

  /** The player is dealt into the next round. */
  record Lobby(Score score) implements OfGame {}

  /** The round does not wait for a player who is {@code excused}. */
  record Dealt(
      int round, NamedValues values, boolean reported, boolean excused, Wait waiting, Score score)
      implements OfGame {
    @Override
    public int step() {
      return round;
    }
  }

  record Outcome(PlayedTurn turn, Score score) implements OfGame {
    @Override
    public int step() {
      return turn.round();
    }
  }
}
