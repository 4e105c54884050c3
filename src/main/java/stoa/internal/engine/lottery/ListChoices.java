package stoa.internal.engine.lottery;

import stoa.internal.market.Amounts;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;

/** One price list in money, with what each type takes from it and by what margin. */
final class ListChoices {
  private final StepMarket market;
  private final double[] prices;
  private final int[] choices;
  private final double[] margins;

  /** Lets every type choose at these prices, given by outcome. */
  ListChoices(StepMarket market, double[] prices) {
    this.market = market;
    this.prices = prices;
    choices = new int[market.types];
    margins = new double[market.types];
    for (int type = 0; type < market.types; type++) {
      double best = 0;
      double second = Double.NEGATIVE_INFINITY;
      choices[type] = market.pass;
      for (int outcome = 0; outcome < market.pass; outcome++) {
        double surplus = market.value[type][outcome] - prices[outcome];
        if (surplus > best) {
          second = best;
          best = surplus;
          choices[type] = outcome;
        } else if (surplus > second) {
          second = surplus;
        }
      }
      margins[type] = best - second;
    }
  }

  /** The same in the fewest decimals, two or more, that keep each choice and half its margin. */
  ListChoices rounded() {
    for (int decimals = 2; decimals <= Money.MOST_DECIMALS; decimals++) {
      double[] rounded = new double[prices.length];
      for (int outcome = 0; outcome < market.pass; outcome++) {
        rounded[outcome] = Math.max(market.floor[outcome], Money.round(prices[outcome], decimals));
      }
      var candidate = new ListChoices(market, rounded);
      if (candidate.keeps(this)) {
        return candidate;
      }
    }
    return this;
  }

  private boolean keeps(ListChoices original) {
    for (int type = 0; type < market.types; type++) {
      if (choices[type] != original.choices[type] || margins[type] < original.margins[type] / 2) {
        return false;
      }
    }
    return true;
  }

  int choice(int type) {
    return choices[type];
  }

  /** Whether no type is indifferent and no price is below its floor. */
  boolean sound() {
    for (int outcome = 0; outcome < market.pass; outcome++) {
      if (!(prices[outcome] >= market.floor[outcome])) {
        return false;
      }
    }
    for (double margin : margins) {
      if (!(margin > 0)) {
        return false;
      }
    }
    return true;
  }

  PriceList list() {
    return Amounts.of(market.item, prices, market.pass).asPrices();
  }
}
