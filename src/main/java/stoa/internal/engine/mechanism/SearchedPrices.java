package stoa.internal.engine.mechanism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.choice.StepOptions;
import stoa.internal.engine.choice.StepOutcomes;
import stoa.internal.market.Bundle;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/** For revenue, or under price rules: the best of all the outcomes that prices can bring about. */
final class SearchedPrices implements OptimalStep, OptimalStep.Gain {
  private static final long MOST_SEARCH = 40_000_000;
  private static final double MOST_WORK = 4e9;

  private final Scenario scenario;
  private final StockSpace space;
  private final PriceGrid everyday;
  private final @Nullable Reserves reserves;

  /** By period, for each group of types that want no item of another group. */
  private final List<List<StepOutcomes>> outcomes = new ArrayList<>();

  private long searched;

  /**
   * @throws Inapplicable if there are too many outcomes
   */
  SearchedPrices(
      Scenario scenario, StockSpace space, @Nullable Reserves reserves, Progress progress) {
    this.reserves = reserves;
    this.scenario = scenario;
    this.space = space;
    everyday = new PriceGrid(scenario, PriceGrid.EVERYDAY_DIGITS);
    var fine = new PriceGrid(scenario, PriceGrid.FINE_DIGITS);
    double work = 0;
    for (DemandPeriod period : scenario.buyers()) {
      progress.reached(0, "philosopher");
      List<StepOutcomes> groups =
          StepOutcomes.separate(fine, period.repeat() == 0 ? List.of() : period.types()).stream()
              .map(
                  types ->
                      new StepOutcomes(
                          new StepOptions(fine, types),
                          spent -> refuseIf((searched += spent) > MOST_SEARCH)))
              .toList();
      outcomes.add(groups);
      work += space.size() * period.repeat() * groups.stream().mapToLong(StepOutcomes::work).sum();
      refuseIf(work > MOST_WORK);
    }
  }

  private static void refuseIf(boolean tooMuch) {
    if (tooMuch) {
      throw new Inapplicable(
          "philosopher would have to try too many prices at each stock; use forecast");
    }
  }

  @Override
  public void addGain(int step, double[] after, double[] before) {
    for (StepOutcomes group : outcomes.get(scenario.entryAt(step))) {
      for (int number = 0; number < before.length; number++) {
        double[] losses = losses(group, number, after);
        before[number] += group.best(losses).net(losses);
      }
    }
  }

  private double[] losses(StepOutcomes group, int number, double[] after) {
    List<Bundle> bundles = group.bundles();
    double[] losses = new double[bundles.size()];
    for (int at = 0; at < losses.length; at++) {
      losses[at] =
          space.has(number, bundles.get(at))
              ? after[number] - after[number + space.stride(bundles.get(at))]
              : Double.POSITIVE_INFINITY;
    }
    return losses;
  }

  @Override
  public PriceList prices(int step, Stock stock, double[] after, double noise) {
    int number = space.number(stock);
    IntToDoubleFunction worth =
        item ->
            stock.units(item) > 0
                ? after[number] - after[number + space.stride(item)]
                : Double.POSITIVE_INFINITY;
    var chosen = new HashMap<Integer, Double>();
    for (StepOutcomes group : outcomes.get(scenario.entryAt(step))) {
      double[] prices = best(group, losses(group, number, after), worth, noise);
      for (int slot = 0; slot < prices.length; slot++) {
        chosen.put(group.options().item(slot), prices[slot]);
      }
    }
    // An outcome may put a price on an item that it does not sell, though none is left.
    return item ->
        stock.units(item) == 0
            ? PriceList.NOT_OFFERED
            : chosen.containsKey(item)
                ? chosen.get(item)
                : everyday.unforeseen(item, worth.applyAsDouble(item));
  }

  /** Prices near the units' worths where they do as well, as they suit unforeseen buyers too. */
  private double[] best(
      StepOutcomes group, double[] losses, IntToDoubleFunction worth, double noise) {
    StepOptions options = group.options();
    StepOutcomes.Outcome best = group.best(losses);
    double[] prices = new double[options.width()];
    if (scenario.objective() == Objective.WELFARE) {
      Arrays.setAll(
          prices,
          slot -> {
            int item = options.item(slot);
            double cost = scenario.item(item).floor() + worth.applyAsDouble(item);
            return cost == Double.POSITIVE_INFINITY ? cost : everyday.of(item).near(cost);
          });
      if (group.net(prices, losses) >= best.net(losses) - noise) {
        return prices;
      }
    }
    Arrays.setAll(
        prices,
        slot -> {
          int item = options.item(slot);
          return best.price(slot) != PriceList.NOT_OFFERED
              ? best.price(slot)
              : Math.max(
                  everyday.unforeseen(item, worth.applyAsDouble(item)),
                  everyday.of(item).above(options.highestValue(slot)));
        });
    if (reserves != null && options.hasBundles()) {
      for (int slot = 0; slot < prices.length; slot++) {
        raise(group, slot, reserves.least(options.item(slot)), prices, losses, noise);
      }
    }
    return prices;
  }

  /**
   * A bundle's price can be split among its items in many ways that do equally well. This takes
   * from a dearer item to bring a cheap one to its reserve, if that loses nothing.
   */
  private void raise(
      StepOutcomes group,
      int slot,
      double reserve,
      double[] prices,
      double[] losses,
      double noise) {
    for (int dear = 0; dear < prices.length && prices[slot] < reserve; dear++) {
      double[] tried = prices.clone();
      tried[slot] = reserve;
      tried[dear] = Money.add(prices[dear], Money.add(prices[slot], -reserve));
      if (tried[dear] >= reserve
          && tried[dear] != PriceList.NOT_OFFERED
          && scenario.allowed(group.options().item(dear)).allows(tried[dear])
          && group.net(tried, losses) >= group.net(prices, losses) - noise) {
        System.arraycopy(tried, 0, prices, 0, prices.length);
      }
    }
  }
}
