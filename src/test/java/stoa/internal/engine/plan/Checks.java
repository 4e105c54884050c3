package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import stoa.internal.market.BuyerType;
import stoa.internal.market.Scenario;

/** Checks a plan against the scenario and the LP as written, sharing no code with the planners. */
final class Checks {
  private Checks() {}

  static void assertSound(Plan plan, double gap) {
    String name = plan.scenario().name();
    assertThat(feasibleValue(plan)).as(name).isCloseTo(plan.value(), withinPercentage(1e-8));
    assertThat(dualBound(plan)).as(name).isCloseTo(plan.upperBound(), withinPercentage(1e-8));
    assertThat(plan.gap()).as(name).isBetween(0.0, gap);
  }

  private static double feasibleValue(Plan plan) {
    Scenario scenario = plan.scenario();
    Edges edges = plan.edges();
    double[] sold = new double[scenario.items().size()];
    double value = 0;
    for (int step = 1; step <= scenario.steps(); step++) {
      double[] before = sold.clone();
      int stored = edges.firstType(step);
      for (BuyerType type : scenario.buyerAt(step).types()) {
        double served = 0;
        for (int item = 0; item < sold.length; item++) {
          int edge = edges.edge(stored, item);
          double x = edge < 0 ? 0 : plan.allocation(edge + edges.columnShift(step));
          int supply = scenario.item(item).supply();
          if (!(x >= 0 && x <= type.probability() * (supply - before[item] + 1e-12 * supply))) {
            throw new AssertionError(scenario.name() + ": x = " + x + " at step " + step);
          }
          served += x;
          sold[item] += x;
          value += x * scenario.gain(item, type.values());
        }
        assertThat(served).isLessThanOrEqualTo(type.probability() * (1 + 1e-12));
        stored++;
      }
    }
    return value;
  }

  private static double dualBound(Plan plan) {
    Scenario scenario = plan.scenario();
    double[] worth = new double[scenario.items().size()];
    double bound = 0;
    for (int step = scenario.steps(); step >= 1; step--) {
      double[] after = worth.clone();
      int row = plan.edges().firstType(step) + plan.edges().rowShift(step);
      for (BuyerType type : scenario.buyerAt(step).types()) {
        double toll = plan.toll(row++);
        assertThat(toll).isNotNegative();
        bound += type.probability() * toll;
        for (int item = 0; item < worth.length; item++) {
          worth[item] +=
              type.probability()
                  * Math.max(0, scenario.gain(item, type.values()) - toll - after[item]);
        }
      }
    }
    for (int item = 0; item < worth.length; item++) {
      bound += scenario.item(item).supply() * worth[item];
    }
    return bound;
  }
}
