package stoa.internal.engine.plan;

import java.util.function.ObjIntConsumer;

/**
 * Turns any solver's output into a feasible allocation and a true upper bound, each in one pass
 * over the edges, so that no solver has to be trusted.
 *
 * <p>The LP is that of Braverman et al., and the bound its Lagrangian dual. It maximises Σ w x,
 * where w is the gain and x the chance of a sale to one type at one step, subject to Σ x ≤ p over a
 * type's edges and x ≤ p (c − y) on each, with p the type's probability, c the supply and y the
 * item's earlier sales. A <em>toll</em> is the multiplier λ on a type's constraint. With tolls paid
 * the items are independent, and each is a stopping problem.
 */
final class Certificate {
  /** Below this share of its type's probability, a sale is the solver's rounding. */
  private static final double NOISE = 1e-12;

  private Certificate() {}

  /** Shrinks an allocation, in place, until it is feasible, and returns its value. */
  static double repair(Edges edges, double[] allocation) {
    double[] left = edges.supply.clone();
    double value = 0;
    for (int step = 1; step <= edges.steps(); step++) {
      value += repairStep(edges, allocation, step, left);
    }
    return value;
  }

  private static double repairStep(Edges edges, double[] allocation, int step, double[] left) {
    double value = 0;
    int shift = edges.columnShift(step);
    int firstType = edges.firstType(step);
    int endType = edges.endType(step);
    for (int type = firstType; type < endType; type++) {
      double p = edges.probability[type];
      double sum = 0;
      for (int edge = edges.firstEdge[type]; edge < edges.firstEdge[type + 1]; edge++) {
        double x = Math.min(allocation[edge + shift], p * left[edges.item[edge]]);
        allocation[edge + shift] = x > NOISE * p ? x : 0;
        sum += allocation[edge + shift];
      }
      for (int edge = edges.firstEdge[type]; sum > p && edge < edges.firstEdge[type + 1]; edge++) {
        allocation[edge + shift] *= p / sum;
      }
    }
    for (int edge = edges.firstEdge[firstType]; edge < edges.firstEdge[endType]; edge++) {
      left[edges.item[edge]] -= allocation[edge + shift];
      value += edges.gain[edge] * allocation[edge + shift];
    }
    return value;
  }

  /** The upper bound that non-negative tolls prove. The least over all tolls is the optimum. */
  static double bound(Edges edges, double[] tolls, ObjIntConsumer<double[]> worthBeforeStep) {
    double[] worth = new double[edges.items()];
    double[] rise = new double[edges.widest()];
    double bound = 0;
    for (int step = edges.steps(); step >= 1; step--) {
      bound += stepBack(edges, tolls, step, worth, rise);
      worthBeforeStep.accept(worth, step);
    }
    for (int item = 0; item < worth.length; item++) {
      bound += edges.supply[item] * worth[item];
    }
    return bound;
  }

  /** Moves each unit's worth from after a step to before it; returns the tolls expected there. */
  static double stepBack(Edges edges, double[] tolls, int step, double[] worth, double[] rise) {
    int shift = edges.rowShift(step);
    int first = edges.firstEdge[edges.firstType(step)];
    int endType = edges.endType(step);
    double paid = 0;
    for (int type = edges.firstType(step); type < endType; type++) {
      double p = edges.probability[type];
      double toll = tolls[type + shift];
      paid += p * toll;
      for (int edge = edges.firstEdge[type]; edge < edges.firstEdge[type + 1]; edge++) {
        rise[edge - first] = p * Math.max(0, edges.gain[edge] - toll - worth[edges.item[edge]]);
      }
    }
    for (int edge = first; edge < edges.firstEdge[endType]; edge++) {
      worth[edges.item[edge]] += rise[edge - first];
    }
    return paid;
  }
}
