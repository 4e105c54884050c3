package stoa.internal.engine.adaptive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import stoa.internal.market.Belief;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Evidence;
import stoa.internal.market.Learner;
import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * {@code forecast} that learns from its own sales by how much the scenario's demand and values are
 * wrong. It posts what does best against its present belief, and never experiments on purpose.
 *
 * <p>It <em>reviews</em> its prices at the start of each period, about {@value #REVIEWS} times in
 * between, and after sales. A review weighs the evidence, chooses how to read the tables, and notes
 * how likely a sale is at those prices, which is what each step counts as evidence until the next.
 * It costs about ten passes over the period's options, so a busy market waits for several sales.
 * All limits are counts, so every machine derives the same prices.
 */
public final class Adaptive {
  private static final int REVIEWS = 50;

  /** Sales bring a review once they come to this share of all the buyers expected. */
  private static final double SHARE_IN_REVIEW = 0.02;

  /** What weighing the evidence costs, counted in options. */
  private static final double WORK_TO_WEIGH = 40;

  private static final int PASSES_IN_REVIEW = 12;

  /** The share of buyers taken to follow no level, so that one odd sale rules nothing out. */
  private static final double ODD_BUYERS = 0.02;

  /** Logarithms are multiples of this, so that a cancellation takes a sale out exactly. */
  private static final double LOG_UNIT = 0x1p-24;

  private final DemandTables tables;
  private final Scenario scenario;
  private final double[] levels;
  private final List<PeriodChoices> byPeriod;

  /** The steps at which a review is due whatever has sold. */
  private final BitSet reviewed = new BitSet();

  /** Whether every type wants one item at a time, even if it is written as a bundle. */
  private final boolean singleItems;

  private final int salesInReview;
  private final double workOfRun;

  /** The learner that has heard nothing yet. */
  public static Learner of(DemandTables tables) {
    var adaptive = new Adaptive(tables);
    return adaptive
        .new State(
            Evidence.NONE,
            Evidence.NONE,
            new DemandTables.Reading(0, 1),
            1,
            1,
            adaptive.salesInReview)
        .at(1, Stock.full(tables.scenario()), Learner.Posting.UNCHANGED);
  }

  /** About the memory that it takes beside the tables. */
  public static double bytes(Scenario scenario) {
    double bytes = 200.0 * scenario.items().size();
    for (DemandPeriod period : scenario.buyers()) {
      bytes += 300;
      for (BuyerType type : period.types()) {
        bytes += 12 + 60.0 * type.options().size();
      }
    }
    return bytes;
  }

  private Adaptive(DemandTables tables) {
    this.tables = tables;
    scenario = tables.scenario();
    levels = Posterior.levels(tables.spreads());
    byPeriod =
        scenario.buyers().stream()
            .map(period -> new PeriodChoices(period, scenario.rules().ties(), levels))
            .toList();
    singleItems =
        byPeriod.stream()
            .flatMap(period -> period.bundles().stream())
            .allMatch(items -> items.size() == 1);
    int stride = (scenario.steps() + REVIEWS - 1) / REVIEWS;
    double buyers = 0;
    double byTime = 0;
    double bySales = 0;
    for (int period = 0, first = 1; period < byPeriod.size(); period++) {
      int steps = scenario.buyers().get(period).repeat();
      double work = WORK_TO_WEIGH + byPeriod.get(period).work();
      for (int step = first; step < first + steps; step += stride) {
        reviewed.set(step);
        byTime += work;
      }
      buyers += steps * byPeriod.get(period).chance();
      bySales += steps * byPeriod.get(period).chance() * work;
      first += steps;
    }
    salesInReview = (int) Math.max(1, SHARE_IN_REVIEW * buyers);
    workOfRun = PASSES_IN_REVIEW * (byTime + bySales / salesInReview);
  }

  private PeriodChoices choicesAt(int step) {
    return byPeriod.get(scenario.entryAt(step));
  }

  private PriceList prices(DemandTables.Reading reading, int step, Stock stock) {
    return tables.scaled(tables.between(reading.table(), step, stock), reading.scale());
  }

  /** Chances by level, allowing for the buyers who follow none. */
  private static double[] blurred(double[] chances) {
    double sum = 0;
    for (double chance : chances) {
      sum += chance;
    }
    double odd = ODD_BUYERS * sum / chances.length;
    Arrays.setAll(chances, level -> (1 - ODD_BUYERS) * chances[level] + odd);
    return chances;
  }

  private final class State implements Learner {
    /** The sales so far, and the steps before the last review. */
    private final Evidence known;

    /** What each step adds from then on. */
    private final Evidence eachStep;

    private final DemandTables.Reading reading;
    private final int lastReview;
    private final int due;

    /** The sales and cancellations since the last review. */
    private final int news;

    State(
        Evidence known,
        Evidence eachStep,
        DemandTables.Reading reading,
        int lastReview,
        int due,
        int news) {
      this.known = known;
      this.eachStep = eachStep;
      this.reading = reading;
      this.lastReview = lastReview;
      this.due = due;
      this.news = news;
    }

    @Override
    public Lottery lottery(int step, Stock stock) {
      return Lottery.certain(prices(reading, step, stock));
    }

    @Override
    public Learner at(int step, Stock stock, Posting posting) {
      int until = Math.min(step, scenario.steps() + 1);
      State state = this;
      for (int next = reviewed.nextSetBit(lastReview + 1);
          next > 0 && next <= until;
          next = reviewed.nextSetBit(next + 1)) {
        state = state.review(next, stock, posting);
      }
      if (state.news >= salesInReview && until <= scenario.steps()) {
        return state.review(until, stock, posting);
      }
      return state.due == until
          ? state
          : new State(
              state.known, state.eachStep, state.reading, state.lastReview, until, state.news);
    }

    private State review(int step, Stock stock, Posting posting) {
      Evidence all = known.plus(eachStep, step - lastReview);
      var odds = new Posterior(tables.spreads(), levels.length, all);
      DemandTables.Reading best =
          new ReadingSearch(tables, choicesAt(step), levels, odds, step, stock).best();
      double[] chances = choicesAt(step).chances(posting.posted(step, prices(best, step, stock)));
      return new State(all, new Evidence(0, new double[0], blurred(chances)), best, step, step, 0);
    }

    @Override
    public Evidence evidenceOf(int step, PriceList prices, Bundle items) {
      if (items.size() > 1 && singleItems) {
        // The scenario counts demand item by item, as one fitted to stays does.
        return items.stream()
            .mapToObj(item -> evidenceOf(step, prices, Bundle.of(item)))
            .reduce(Evidence.NONE, (sum, more) -> sum.plus(more, 1));
      }
      double[] chances = blurred(choicesAt(step).chances(prices, items));
      double[] logs = new double[levels.length];
      // A sale that no level foresees tells of the demand, and nothing of the values.
      for (int level = 0; level < logs.length && chances[0] > 0; level++) {
        logs[level] = Math.rint(StrictMath.log(chances[level]) / LOG_UNIT) * LOG_UNIT;
      }
      return new Evidence(1, logs, new double[0]);
    }

    @Override
    public Learner with(Evidence more) {
      boolean atOnce = more.sales() == 0 || more.expected(levels.length - 1) != 0;
      int count = atOnce ? salesInReview : Math.abs(more.sales());
      return new State(known.plus(more, 1), eachStep, reading, lastReview, due, news + count);
    }

    @Override
    public Evidence evidence() {
      return known.plus(eachStep, due - lastReview);
    }

    @Override
    public Belief belief() {
      return new Posterior(tables.spreads(), levels.length, evidence()).belief();
    }

    @Override
    public double workOfRun() {
      return workOfRun;
    }

    @Override
    public double cacheBytes() {
      return tables.cacheBytes();
    }
  }
}
