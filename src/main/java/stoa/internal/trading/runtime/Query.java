package stoa.internal.trading.runtime;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;

/**
 * An operator's question or order, with an answer of type {@code A}. Each may be repeated without
 * harm.
 */
public sealed interface Query<A extends Answer> {
  A answer(Machine market, long now);

  /** Whether it may take too long for the event loop. */
  default boolean slow() {
    return true;
  }

  /** A brief one leaves out what grows with the market. */
  record Status(boolean brief) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      return market.status(brief);
    }
  }

  record Info() implements Query<Answer.Info> {
    @Override
    public Answer.Info answer(Machine market, long now) {
      return market.info();
    }
  }

  record Opening() implements Query<Answer.Opening> {
    @Override
    public Answer.Opening answer(Machine market, long now) {
      return market.opening();
    }
  }

  record AdvanceToStep(int step) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.advance(step, now);
      return market.status(false);
    }
  }

  /** A {@code zone} stands in for the market's own. */
  record AdvanceToTime(String time, @Nullable String zone) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.advance(market.stepAt(time, zone), now);
      return market.status(false);
    }
  }

  record Close() implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.close(now);
      return market.status(false);
    }
  }

  /** The market only says whether it may go; {@link Deletions} does the rest. */
  record Delete() implements Query<Answer.Deletion> {
    @Override
    public Answer.Deletion answer(Machine market, long now) {
      return new Answer.Deletion(market.closed());
    }
  }

  record Start() implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.as(AuctionMachine.class).release(now);
      return market.status(false);
    }
  }

  record Preview() implements Query<Answer.Preview> {
    @Override
    public Answer.Preview answer(Machine market, long now) {
      return market.as(AuctionMachine.class).preview();
    }
  }

  record Explain(int step) implements Query<Answer.Explanation> {
    @Override
    public Answer.Explanation answer(Machine market, long now) {
      return market.as(AuctionMachine.class).explain(step);
    }
  }

  static void checkStep(int step, int last) {
    BadInput.unless(step >= 1 && step <= last, "the step must be from 1 to " + last);
  }
}
