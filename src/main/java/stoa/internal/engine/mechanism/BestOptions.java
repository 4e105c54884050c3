package stoa.internal.engine.mechanism;

import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Scenario;

/** Gives each type the option that adds the most welfare, with no prices to persuade it. */
record BestOptions(Scenario scenario, StockSpace space) implements OptimalStep.Gain {
  @Override
  public void addGain(int step, double[] after, double[] before) {
    double[] surplus = new double[after.length];
    for (BuyerType type : scenario.buyerAt(step).wanting()) {
      type.options()
          .forEachOption(
              (items, value) -> {
                if (scenario.canSell(items, value)) {
                  consider(items, value - scenario.floor(items), after, surplus);
                }
              });
      for (int stock = 0; stock < after.length; stock++) {
        before[stock] += type.probability() * surplus[stock];
        surplus[stock] = 0;
      }
    }
  }

  /** Raises a type's best surplus, in each stock that has the items, to what they give. */
  private void consider(Bundle items, double gain, double[] after, double[] surplus) {
    int stride = space.stride(items);
    // The stocks that have the first item come in blocks, so a single item needs no check.
    boolean single = items.size() == 1;
    int gap = space.stride(items.item(0));
    int block = gap == 0 ? after.length : gap * space.mostSold(items.item(0));
    for (int start = 0; start < after.length; start += block + gap) {
      for (int stock = start; stock < start + block; stock++) {
        double given =
            single || space.has(stock, items) ? gain - (after[stock] - after[stock + stride]) : 0;
        if (given > surplus[stock]) {
          surplus[stock] = given;
        }
      }
    }
  }
}
