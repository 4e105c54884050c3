package stoa.internal.trading.runtime;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Scenario;

/**
 * An operator's question or order, with an answer of type {@code A}. Each may be repeated without
 * harm. Those here suit more than one mode.
 */
public sealed interface Query<A extends Answer>
    permits TurnQuery,
        ShopQuery,
        GameQuery,
        Query.Status,
        Query.Info,
        Query.Opening,
        Query.Certify,
        Query.AdvanceToStep,
        Query.AdvanceToTime,
        Query.Close,
        Query.Delete {
  A answer(Machine market, Moment now);

  /** Whether it may take too long for the event loop. */
  default boolean slow() {
    return true;
  }

  /** Whether it closes the market, which can be done without a mechanism. */
  default boolean ends() {
    return false;
  }

  /** A brief one leaves out what grows with the market. */
  record Status(boolean brief) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, Moment now) {
      return market.status(brief);
    }
  }

  record Info() implements Query<Answer.Info> {
    @Override
    public Answer.Info answer(Machine market, Moment now) {
      Scenario catalog = market.catalog();
      return new Answer.Info(market.head(), catalog.itemIds(), catalog.hasBundles());
    }
  }

  record Opening() implements Query<Answer.Opening> {
    @Override
    public Answer.Opening answer(Machine market, Moment now) {
      return market.opening();
    }
  }

  /** It takes too long for the market's own queue, so {@link Certificates} answers it. */
  record Certify() implements Query<Answer.Certified> {
    @Override
    public Answer.Certified answer(Machine market, Moment now) {
      throw new BrokenInvariant("a market was asked to certify itself");
    }
  }

  record AdvanceToStep(int step) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, Moment now) {
      Stepped.of(market).advance(step, now);
      return market.status(false);
    }
  }

  /** A {@code zone} stands in for the market's own. */
  record AdvanceToTime(String time, @Nullable String zone) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, Moment now) {
      Stepped.of(market).advance(time, zone, now);
      return market.status(false);
    }
  }

  record Close() implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, Moment now) {
      market.close(now);
      return market.status(false);
    }

    @Override
    public boolean ends() {
      return true;
    }
  }

  /** The market only refuses if it is open; {@link Deletions} does the rest. */
  record Delete() implements Query<Answer.Deletion> {
    @Override
    public Answer.Deletion answer(Machine market, Moment now) {
      if (!market.closed()) {
        throw new Refusal(409, "still_open", "close the market before deleting it");
      }
      return new Answer.Deletion();
    }
  }
}
