package stoa.internal.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.Lottery;
import stoa.internal.market.MarketRun;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Runs of one market that go in step, at prices that come from outside. Their buyers are those of a
 * simulation's first runs under the same seed.
 */
public final class DrivenRuns {
  private static final int MOST_RUNS = 100_000;
  private static final long MOST_BUYERS = 20_000_000;
  private static final long MOST_PRICES = 2_000_000;

  /** One run, and what it has taken. */
  public final class Run {
    private final SampledRun buyers;
    private final MarketRun market;
    private final Takings takings = new Takings();
    private PriceList posted = PriceList.EMPTY;
    private double reward;

    private Run(SampledRun buyers) {
      this.buyers = buyers;
      market = buyers.start((unusedStep, unusedStock) -> Lottery.certain(posted));
    }

    private void serve(double[] prices) {
      posted = item -> stock().units(item) > 0 ? prices[item] : PriceList.NOT_OFFERED;
      var sale = new Takings();
      for (int buyer = served + 1; isDue(buyer); buyer++) {
        Bundle items = scenario.choose(market.offerAt(step), buyers.values(buyer));
        double price = market.sellWithinStep(items).price();
        buyers.count(buyer, items, price, sale, null);
        // Sale by sale, as a simulation adds them, so that the last digits agree.
        buyers.count(buyer, items, price, takings, null);
      }
      reward = sale.of(scenario.objective());
    }

    public Stock stock() {
      return market.stock();
    }

    public Takings takings() {
      return takings;
    }

    /** What the last step added to the objective. */
    public double reward() {
      return reward;
    }
  }

  private final ActualDemand actual;
  private final Scenario scenario;
  private final List<Run> runs = new ArrayList<>();
  private final int skipped;
  private final double[] highestValues;
  private int step = 1;

  /** The actual buyers' steps that are over. Under wrong odds a step may have none or several. */
  private int served;

  /** Starts the runs of a seed that follow its first {@code skipped}. */
  public DrivenRuns(ActualDemand actual, long seed, int skipped, int count) {
    this.actual = actual;
    scenario = actual.planned();
    int most = mostRuns();
    BadInput.unless(
        count >= 1 && count <= most,
        "this market can be driven in 1 to " + most + " runs at once, not " + count);
    this.skipped = skipped;
    highestValues = highestValues(scenario);
    for (int run = 0; run < count; run++) {
      runs.add(
          new Run(new SampledRun(actual, BuyerStrategy.truthful(), seed, (long) skipped + run)));
    }
  }

  /** Every run's buyers are held at once, and one line holds every run's prices. */
  public int mostRuns() {
    long bySteps = MOST_BUYERS / Math.max(1, actual.buyers().steps());
    long byItems = MOST_PRICES / Math.max(1, scenario.items().size());
    return (int) Math.min(MOST_RUNS, Math.min(bySteps, byItems));
  }

  private static double[] highestValues(Scenario scenario) {
    double[] highest = new double[scenario.items().size()];
    scenario.buyers().stream()
        .flatMap(period -> period.types().stream())
        .forEach(
            type ->
                type.options()
                    .forEachOption(
                        (items, value) ->
                            items.stream()
                                .forEach(item -> highest[item] = Math.max(highest[item], value))));
    return highest;
  }

  /** The most that any type would pay for an item, or for a bundle that holds it. */
  public double highestValue(int item) {
    return highestValues[item];
  }

  /**
   * Moves each price down to an allowed one, or up to the least. A price that nobody would pay
   * takes its item off sale, so that a ceiling does not make it sell.
   */
  public void round(List<double[]> prices) {
    for (double[] row : prices) {
      for (int item = 0; item < row.length; item++) {
        if (row[item] > highestValues[item]) {
          row[item] = PriceList.NOT_OFFERED;
        } else if (!Double.isNaN(row[item])) {
          row[item] = scenario.allowed(item).near(row[item]);
        }
      }
    }
  }

  public ActualDemand actual() {
    return actual;
  }

  /** The scenario that the seller knows. */
  public Scenario scenario() {
    return scenario;
  }

  public List<Run> runs() {
    return runs;
  }

  /** The number that a simulation gives to the run at a position. */
  public long number(int position) {
    return skipped + 1L + position;
  }

  /** The step that is due, or one past the last. */
  public int step() {
    return step;
  }

  public boolean isDone() {
    return step > scenario.steps();
  }

  /**
   * Serves the step's buyers in every run, from a row of prices for each.
   *
   * @throws BadInput if a price breaks a rule; then no run has moved
   */
  public void post(List<double[]> prices) {
    BadInput.unless(!isDone(), "the last step is over; send reset to start again");
    for (int run = 0; run < runs.size(); run++) {
      for (int item = 0; item < prices.get(run).length; item++) {
        try {
          if (runs.get(run).stock().units(item) > 0) {
            scenario.requireAllowed(item, prices.get(run)[item]);
          }
        } catch (BadInput broken) {
          throw new BadInput("step " + step + ", run " + number(run) + ": " + broken.getMessage());
        }
      }
    }
    for (int run = 0; run < runs.size(); run++) {
      runs.get(run).serve(prices.get(run));
    }
    while (isDue(served + 1)) {
      served++;
    }
    step++;
  }

  private boolean isDue(int buyer) {
    return buyer <= actual.buyers().steps() && actual.plannedStep().applyAsInt(buyer) == step;
  }
}
