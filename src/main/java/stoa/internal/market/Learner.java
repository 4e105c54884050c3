package stoa.internal.market;

/**
 * A mechanism with memory, as it stands at one moment of one run. It is immutable: what it hears
 * gives another. It hears only of steps that have gone by and of what was sold in them, never of a
 * report, a look or a hold, so its prices follow from a market's log.
 *
 * <p>Whoever sells with one calls {@link #at} after each sale and before each offer. How many other
 * calls come between makes no difference. {@link MarketRun} does all that.
 */
public interface Learner extends Mechanism {
  /** What buyers really saw at a step, where an operator may overrule the mechanism's list. */
  @FunctionalInterface
  interface Posting {
    Posting UNCHANGED = (step, own) -> own;

    PriceList posted(int step, PriceList own);
  }

  /** Once the steps before this one have gone by; the stock is the same since the last call. */
  Learner at(int step, Stock stock, Posting posting);

  /** What a sale at these prices would tell it. */
  Evidence evidenceOf(int step, PriceList prices, Bundle items);

  /**
   * With more evidence: a sale, a cancellation, or all that an earlier plan's learner had. With
   * {@link Evidence#NONE} it looks at the stock and the posted prices afresh.
   */
  Learner with(Evidence more);

  /** All that it has heard. */
  Evidence evidence();

  Belief belief();

  /** About the operations that learning adds to one run of the market. */
  double workOfRun();
}
