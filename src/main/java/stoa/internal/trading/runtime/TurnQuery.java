package stoa.internal.trading.runtime;

/** A query that only a market of turns answers. */
public sealed interface TurnQuery<A extends Answer> extends Query<A> {
  A on(TurnMachine turns, Moment now);

  @Override
  default A answer(Machine market, Moment now) {
    if (market instanceof TurnMachine turns) {
      return on(turns, now);
    }
    throw Refusal.wrongMode(market.mode);
  }

  /** Whether a seat can still be used. It takes nothing. */
  record Seat(String seat) implements TurnQuery<Answer.Seat> {
    @Override
    public Answer.Seat on(TurnMachine turns, Moment now) {
      return turns.seat(seat);
    }
  }

  record Start() implements TurnQuery<Answer.Status> {
    @Override
    public Answer.Status on(TurnMachine turns, Moment now) {
      turns.release(now);
      return turns.status(false);
    }
  }

  record Preview() implements TurnQuery<Answer.Preview> {
    @Override
    public Answer.Preview on(TurnMachine turns, Moment now) {
      return turns.preview(now);
    }
  }

  record Explain(int step) implements TurnQuery<Answer.Explanation> {
    @Override
    public Answer.Explanation on(TurnMachine turns, Moment now) {
      return turns.explain(step);
    }
  }
}
