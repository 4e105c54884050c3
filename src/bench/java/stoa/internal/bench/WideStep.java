package stoa.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.lottery.StepPricer;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** A step at which each of 50 types wants each of 50 items, and the shadow may sell them all. */
final class WideStep {
  private static final int SIZE = 50;

  private final List<Item> items;
  private final DemandPeriod period;
  private final Amounts quotas;

  WideStep(Valuation valuation, long seed) {
    Scenario market =
        new RandomMarket(SIZE, 1, SIZE, 1, 1, valuation, false).generate("wide", Graph.er(1), seed);
    items = market.items();
    period = market.buyerAt(1);
    double arrival = period.types().stream().mapToDouble(BuyerType::probability).sum();
    double[] shares = new SplittableRandom(seed).doubles(SIZE, 0.1, 1).toArray();
    quotas =
        Amounts.of(IntStream.range(0, SIZE).toArray(), shares, SIZE)
            .times(0.9 * arrival / Arrays.stream(shares).sum());
  }

  Lottery price() {
    return StepPricer.price(items, period, Margins.WIDE, quotas);
  }

  /** Lets every type choose: none is indifferent, nothing is oversold, and welfare is optimal. */
  void check(Lottery lottery) {
    double[] sold = new double[SIZE];
    double welfare = 0;
    for (int ticket = 0; ticket < lottery.size(); ticket++) {
      PriceList prices = lottery.list(ticket);
      for (BuyerType type : period.types()) {
        double[] surpluses =
            DoubleStream.concat(
                    DoubleStream.of(0),
                    IntStream.range(0, SIZE)
                        .mapToDouble(item -> type.values().get(item, 0) - prices.price(item)))
                .sorted()
                .toArray();
        require(surpluses[SIZE] > surpluses[SIZE - 1], "a type is indifferent");
        int item = prices.choose(type.values());
        if (item != PriceList.PASS) {
          double chance = lottery.probability(ticket) * type.probability();
          sold[item] += chance;
          welfare += chance * type.values().get(item, 0);
        }
      }
    }
    require(
        IntStream.range(0, SIZE).allMatch(item -> sold[item] <= quotas.amount(item) + 1e-11),
        "an item is oversold");
    require(welfare >= (1 - 1e-6) * optimum(), "welfare is below the optimum");
  }

  private double optimum() {
    double[] values = new double[SIZE * SIZE];
    Arrays.setAll(values, at -> period.valuesOf(at / SIZE).items().get(at % SIZE, 0));
    var rows = new ArrayList<LinearConstraint>();
    for (int line = 0; line < SIZE; line++) {
      double[] ofType = new double[values.length];
      double[] ofItem = new double[values.length];
      for (int other = 0; other < SIZE; other++) {
        ofType[line * SIZE + other] = 1;
        ofItem[other * SIZE + line] = 1;
      }
      rows.add(
          new LinearConstraint(ofType, Relationship.LEQ, period.types().get(line).probability()));
      rows.add(new LinearConstraint(ofItem, Relationship.LEQ, quotas.amount(line)));
    }
    return new SimplexSolver(1e-10)
        .optimize(
            new LinearObjectiveFunction(values, 0),
            new LinearConstraintSet(rows),
            GoalType.MAXIMIZE,
            new NonNegativeConstraint(true))
        .getValue();
  }

  private static void require(boolean kept, String fault) {
    if (!kept) {
      throw new IllegalStateException("a wide step was priced wrongly: " + fault);
    }
  }
}
