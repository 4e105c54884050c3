package stoa.internal.trading.runtime;

import stoa.internal.trading.game.GameEvent;

/** A query that only a game answers. */
public sealed interface GameQuery<A extends Answer> extends Query<A> {
  A on(GameMachine machine, Moment now);

  @Override
  default A answer(Machine market, Moment now) {
    if (market instanceof GameMachine machine) {
      return on(machine, now);
    }
    throw Refusal.noGame(market.id());
  }

  record Standings() implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      return machine.answer();
    }
  }

  record Turns(int round) implements GameQuery<Answer.Turns> {
    @Override
    public Answer.Turns on(GameMachine machine, Moment now) {
      return machine.turns(round);
    }
  }

  /** It changes nothing while a round is under way. */
  record StartRound() implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      machine.startRound(now);
      return machine.answer();
    }
  }

  record Rename(String buyer, String name) implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      return machine.change(new GameEvent.Renamed(buyer, name), now);
    }
  }

  record Remove(String buyer) implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      return machine.change(new GameEvent.Removed(buyer), now);
    }
  }

  record Readmit(String buyer) implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      return machine.change(new GameEvent.Readmitted(buyer), now);
    }
  }

  record EndRound() implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      machine.game(now).endRound();
      return machine.answer();
    }
  }

  record EndGame() implements GameQuery<Answer.OfGame> {
    @Override
    public Answer.OfGame on(GameMachine machine, Moment now) {
      machine.close(now);
      return machine.answer();
    }

    @Override
    public boolean ends() {
      return true;
    }
  }
}
