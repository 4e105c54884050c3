package stoa.internal.engine.mechanism;

import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Scenario;

/** Gives each type the option that adds the most welfare, with no prices to persuade it. */
record BestOptions(Scenario scenario, StockSpace space) implements StepGain {
  @Override
  public void addGain(int step, double[] after, double[] before) {
    for (BuyerType type : scenario.buyerAt(step).types()) {
      double[] surplus = new double[after.length];
      type.options()
          .forEachOption(
              (items, value) -> {
                if (type.probability() > 0 && scenario.canSell(items, value)) {
                  consider(items, value - scenario.floor(items), after, surplus);
                }
              });
      for (int stock = 0; stock < after.length; stock++) {
        before[stock] += type.probability() * surplus[stock];
      }
    }
  }

  private void consider(Bundle items, double gain, double[] after, double[] surplus) {
    int stride = space.stride(items);
    for (int stock = 0; stock < after.length; stock++) {
      if (space.has(stock, items)) {
        surplus[stock] = Math.max(surplus[stock], gain - (after[stock] - after[stock + stride]));
      }
    }
  }
}
