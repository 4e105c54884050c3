package stoa.internal.engine.lottery;

import stoa.internal.market.Amounts;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;

/**
 * One price list in money, with what each type takes from it. Prices are rounded to the fewest
 * decimals, two or more, that keep each type's choice and half its margin.
 */
final class ListChoices {
  private final StepMarket market;
  private final int[] choices;
  private double[] margins;
  private final double[] sales;
  private double welfare;
  private final PriceList list;
  private final boolean sound;
  private double[] prices;
  private boolean noneIndifferent = true;

  /** By how much the last {@link #choose} preferred its choice to the next best. */
  private double margin;

  /** Lets every type choose at these prices, given by outcome. */
  ListChoices(StepMarket market, double[] exact, Margins width) {
    this.market = market;
    prices = exact;
    choices = new int[market.types];
    margins = new double[market.types];
    sales = new double[exact.length];
    for (int type = 0; type < market.types; type++) {
      choices[type] = choose(type, exact);
      margins[type] = margin;
      noneIndifferent &= margin > 0;
      double chance = market.probability[type];
      sales[choices[type]] += chance;
      welfare += chance > 0 ? chance * market.gain.get(type, choices[type]) : 0;
    }
    if (width == Margins.WIDE && noneIndifferent && keepsFloors()) {
      widen();
    }
    double[] rounded = new double[exact.length];
    for (int decimals = 2; decimals <= Money.MOST_DECIMALS; decimals++) {
      for (int outcome = 0; outcome < market.pass; outcome++) {
        rounded[outcome] = Math.max(market.floor[outcome], Money.round(prices[outcome], decimals));
      }
      if (adopt(rounded)) {
        break;
      }
    }
    list = Amounts.of(market.item, prices, market.pass).asPrices();
    sound = noneIndifferent && keepsFloors();
  }

  /** Rounding errors can spoil wider prices where values nearly tie; the first ones then stay. */
  private void widen() {
    double[] wide = WidePrices.of(market, choices, prices);
    double[] wideMargins = new double[market.types];
    for (int type = 0; type < market.types; type++) {
      if (choose(type, wide) != choices[type] || !(margin > 0)) {
        return;
      }
      wideMargins[type] = margin;
    }
    prices = wide;
    margins = wideMargins;
  }

  private int choose(int type, double[] posted) {
    int choice = market.pass;
    double best = 0;
    double second = Double.NEGATIVE_INFINITY;
    for (int outcome = 0; outcome < market.pass; outcome++) {
      double surplus = market.value.get(type, outcome) - posted[outcome];
      if (surplus > best) {
        second = best;
        best = surplus;
        choice = outcome;
      } else if (surplus > second) {
        second = surplus;
      }
    }
    margin = best - second;
    return choice;
  }

  /** Takes these prices if every type keeps its choice and half its margin. */
  private boolean adopt(double[] rounded) {
    boolean strict = true;
    for (int type = 0; type < market.types; type++) {
      if (choose(type, rounded) != choices[type] || margin < margins[type] / 2) {
        return false;
      }
      strict &= margin > 0;
    }
    prices = rounded;
    noneIndifferent = strict;
    return true;
  }

  /** The chance of an outcome at this list. */
  double sales(int outcome) {
    return sales[outcome];
  }

  /** The expected gain at this list, scaled. */
  double welfare() {
    return welfare;
  }

  /** Whether no type is indifferent and no price is below its floor. */
  boolean sound() {
    return sound;
  }

  private boolean keepsFloors() {
    for (int outcome = 0; outcome < market.pass; outcome++) {
      if (!(prices[outcome] >= market.floor[outcome])) {
        return false;
      }
    }
    return true;
  }

  PriceList list() {
    return list;
  }
}
