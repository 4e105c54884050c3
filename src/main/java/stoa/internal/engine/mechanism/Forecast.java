package stoa.internal.engine.mechanism;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Progress;

/**
 * Prices each item at the marginal worth of its last unit, forecast as if the items' stocks were
 * independent. With one item that is the philosopher. The split by item follows Liu and van Ryzin
 * (2008).
 *
 * <p>Two passes alternate. The backward one values each item's units, given the odds of the others'
 * stocks. The forward one pushes those odds through the sales that the prices cause. A round takes
 * time in proportion to edges times supply, times a logarithm.
 *
 * <p>Rounds can settle on prices that only confirm themselves: a cheap item sells first, so its
 * rival looks scarce and dear. They are therefore run from two opposite starts, and the prices with
 * the most forecast welfare are kept.
 */
public final class Forecast implements Schedule {
  /** The largest tables that it makes in any heap. */
  private static final double MOST_BYTES = 1e9;

  private static final int ROUNDS = 24;

  /** The weight of the earlier rounds' odds, which keeps the rounds from swinging. */
  private static final double INERTIA = 0.7;

  /** The least chance that a rival item is sold out, in the first round; it then decays. */
  private static final double FIRST_ABSENCE = 0.2;

  private static final double DECAY = 0.8;

  private final Edges edges;
  private final WantedSteps wantedSteps;
  private final PriceRounding rounding;
  private final ItemForecast[] forecasts;
  private final Progress progress;
  private double mostWelfare = -1;
  private int passes;

  /**
   * Runs the rounds.
   *
   * @param onePassWithoutChoice whether to stop after one round if no type chooses, as the rest
   *     then change only last digits
   */
  public Forecast(
      Edges edges, Logarithm logarithm, boolean onePassWithoutChoice, Progress progress) {
    this.edges = edges;
    this.progress = progress;
    wantedSteps = new WantedSteps(edges);
    rounding = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, logarithm);
    double bytes = bytes(edges, wantedSteps);
    if (bytes > Math.min(MOST_BYTES, 0.5 * Runtime.getRuntime().maxMemory())) {
      throw new Inapplicable(
          String.format(
              Locale.ROOT,
              "forecast would need %.0f MB for this many steps and units; use bid-price",
              bytes / 1e6));
    }
    forecasts = new ItemForecast[edges.items()];
    Arrays.setAll(
        forecasts,
        item -> new ItemForecast(edges.supply(item), wantedSteps, item, rounding.ticksInOne(item)));
    var competition = new ItemCompetition(edges, forecasts);
    // First as if nothing ever sold, then as if all went for nothing.
    Arrays.stream(forecasts).forEach(ItemForecast::restart);
    if (onePassWithoutChoice && !edges.hasChoice()) {
      backward(competition, 0);
      Arrays.stream(forecasts).forEach(ItemForecast::keep);
      return;
    }
    settle(competition);
    Arrays.stream(forecasts).forEach(ItemForecast::restart);
    forward(competition, 0);
    settle(competition);
  }

  /** The memory that the tables would take; 0 if no heap would do. */
  public static double bytes(Edges edges) {
    double bytes = bytes(edges, new WantedSteps(edges));
    return bytes <= MOST_BYTES ? bytes : 0;
  }

  private static double bytes(Edges edges, WantedSteps wantedSteps) {
    return IntStream.range(0, edges.items())
        .mapToDouble(item -> ItemForecast.bytes(edges.supply(item), wantedSteps, item))
        .sum();
  }

  private void settle(ItemCompetition competition) {
    for (int round = 0; round < ROUNDS; round++) {
      passes++;
      backward(competition, FIRST_ABSENCE * StrictMath.pow(DECAY, round));
      double welfare = forward(competition, INERTIA);
      if (welfare > mostWelfare) {
        mostWelfare = welfare;
        Arrays.stream(forecasts).forEach(ItemForecast::keep);
      }
    }
  }

  private double forward(ItemCompetition competition, double inertia) {
    double welfare = 0;
    for (ItemForecast forecast : forecasts) {
      forecast.rewind();
    }
    for (int step = 1; step <= edges.steps(); step++) {
      enter(step, forecast -> forecast.stepForward(inertia));
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        welfare += competition.sell(type);
      }
    }
    return welfare;
  }

  private void backward(ItemCompetition competition, double leastAbsence) {
    for (ItemForecast forecast : forecasts) {
      forecast.windToEnd();
    }
    for (int step = edges.steps(); step >= 1; step--) {
      enter(step, ItemForecast::stepBack);
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        competition.appraise(type, leastAbsence);
      }
    }
  }

  /** Moves the forecast of each item wanted at a step, once. */
  private void enter(int step, Consumer<ItemForecast> move) {
    if (step % 64 == 1) {
      progress.reached(passes / (2.0 * ROUNDS), "forecast");
    }
    int first = edges.firstEdge(edges.firstType(step));
    for (int edge = first; edge < first + edges.width(step); edge++) {
      ItemForecast forecast = forecasts[edges.item(edge)];
      if (forecast.step != step) {
        forecast.step = step;
        move.accept(forecast);
      }
    }
  }

  @Override
  public double price(int step, int item, int units) {
    return rounding.price(item, worth(step, item, units));
  }

  @Override
  public double worth(int step, int item, int units) {
    return forecasts[item].worth(wantedSteps.through(item, step), units);
  }
}
