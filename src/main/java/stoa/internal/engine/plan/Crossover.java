package stoa.internal.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a nearly optimal plan exactly, with a simplex on the few columns still in doubt.
 *
 * <p>By complementary slackness, a column whose surplus at the tolls is clearly negative sells
 * nothing, and one whose surplus is clearly positive sells all that the stock allows. A row with a
 * toll is full, which fixes one of its other columns. Every sale is then an affine function of the
 * rest, and constraints join the small LP as they are found broken. A wrong guess shows as a gap in
 * the {@link Certificate}, which explains the letters.
 */
final class Crossover {
  /** A surplus or a toll within this share of the gain may be 0. */
  private static final double DOUBT = 2e-4;

  private static final int MOST_ROUNDS = 20;

  private enum Role {
    UNSOLD,
    FULL,
    FREE,
    FILLS_ROW
  }

  /** The limit {@code slack} ≥ 0, on a column's stock, on its sign, or on a row. */
  private static final class Limit {
    final double[] slack;
    double dual;

    Limit(double[] slack) {
      this.slack = slack;
    }
  }

  private final Edges edges;
  private final Plan near;
  private final Role[] roles;
  private final int[] filler;
  private final int free;

  // Affine functions hold a coefficient for each free column, and then the constant.
  private final double[][] sales;
  private final double[] welfare;
  private final @Nullable Limit[] stockLimits;
  private final @Nullable Limit[] signLimits;
  private final @Nullable Limit[] rowLimits;
  private final @Nullable Limit[] fullLimits;
  private final BitSet tolled = new BitSet();

  Crossover(Plan near) {
    this.near = near;
    edges = near.edges();
    roles = new Role[edges.columns()];
    filler = new int[edges.rows()];
    Arrays.fill(filler, -1);
    near.forEachUnitWorthAfter(this::assignRoles);
    int count = 0;
    for (Role role : roles) {
      count += role == Role.FREE ? 1 : 0;
    }
    free = count;
    sales = new double[edges.columns()][];
    welfare = new double[free + 1];
    stockLimits = new Limit[edges.columns()];
    signLimits = new Limit[edges.columns()];
    rowLimits = new Limit[edges.rows()];
    fullLimits = new Limit[edges.rows()];
    express();
  }

  private void assignRoles(double[] worth, int step) {
    int shift = edges.columnShift(step);
    for (int type = edges.firstType(step); type < edges.endType(step); type++) {
      int row = type + edges.rowShift(step);
      for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
        double surplus =
            (edges.gain[edge] - near.toll(row) - worth[edges.item[edge]]) / edges.gain[edge];
        roles[edge + shift] =
            surplus > DOUBT ? Role.FULL : surplus < -DOUBT ? Role.UNSOLD : Role.FREE;
        if (roles[edge + shift] != Role.UNSOLD && near.toll(row) > DOUBT * edges.gain[edge]) {
          tolled.set(row);
        }
        if (roles[edge + shift] == Role.FREE
            && tolled.get(row)
            && (filler[row] < 0 || near.allocation(edge + shift) > near.allocation(filler[row]))) {
          filler[row] = edge + shift;
        }
      }
      if (filler[row] >= 0) {
        roles[filler[row]] = Role.FILLS_ROW;
      }
    }
  }

  /** Writes each sale, the welfare and the limits in terms of the free columns. */
  private void express() {
    double[][] stock = new double[edges.items()][free + 1];
    for (int item = 0; item < stock.length; item++) {
      stock[item][free] = edges.supply[item];
    }
    for (int step = 1, next = 0; step <= edges.steps(); step++) {
      int shift = edges.columnShift(step);
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        int row = type + edges.rowShift(step);
        double[] room = new double[free + 1];
        room[free] = edges.probability[type];
        for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
          double[] sale = new double[free + 1];
          if (roles[edge + shift] == Role.FREE) {
            sale[next++] = 1;
          } else if (roles[edge + shift] == Role.FULL) {
            add(sale, edges.probability[type], stock[edges.item[edge]]);
          }
          sales[edge + shift] = sale;
          add(room, -1, sale);
        }
        if (filler[row] >= 0) {
          sales[filler[row]] = room;
          signLimits[filler[row]] = new Limit(room);
        } else {
          rowLimits[row] = new Limit(room);
          if (tolled.get(row)) {
            // Such a toll often has a range. With the sweep's in the objective, the LP only
            // corrects it.
            add(welfare, near.toll(row), room);
            double[] overfull = add(new double[free + 1], -1, room);
            overfull[free] += 1e-12;
            fullLimits[row] = new Limit(overfull);
          }
        }
        for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
          if (roles[edge + shift] == Role.FREE || roles[edge + shift] == Role.FILLS_ROW) {
            stockLimits[edge + shift] =
                new Limit(
                    add(
                        add(new double[free + 1], edges.probability[type], stock[edges.item[edge]]),
                        -1,
                        sales[edge + shift]));
          }
        }
      }
      for (int edge = edges.firstEdge(edges.firstType(step));
          edge < edges.firstEdge(edges.endType(step));
          edge++) {
        add(stock[edges.item[edge]], -1, sales[edge + shift]);
        add(welfare, edges.gain[edge], sales[edge + shift]);
      }
    }
  }

  private static double[] add(double[] sum, double times, double[] other) {
    for (int at = 0; at < sum.length; at++) {
      sum[at] += times * other[at];
    }
    return sum;
  }

  private double at(double[] function, double[] point) {
    double sum = function[free];
    for (int at = 0; at < free; at++) {
      sum += function[at] * point[at];
    }
    return sum;
  }

  /** The plan at the small LP's optimum, or the one given if there is none. Check its gap. */
  Plan finish(DoublePredicate mayPivot) {
    double[] point = new double[free];
    var kept = new ArrayList<Limit>();
    for (int column = 0, next = 0; column < roles.length; column++) {
      if (roles[column] == Role.FREE) {
        point[next++] = near.allocation(column);
        kept.add(requireNonNull(stockLimits[column]));
      }
    }
    var waiting = new ArrayList<Limit>();
    for (@Nullable Limit[] limits : List.of(signLimits, rowLimits, fullLimits, stockLimits)) {
      for (Limit limit : limits) {
        if (limit != null && !kept.contains(limit)) {
          waiting.add(limit);
        }
      }
    }
    admit(waiting, kept, point, 1e-5);
    boolean changed = free > 0;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      point = solve(kept, mayPivot);
      if (point == null || !mayPivot.test(0)) {
        return near;
      }
      changed = admit(waiting, kept, point, -1e-13);
    }
    double[] allocation = new double[roles.length];
    for (int column = 0; column < roles.length; column++) {
      allocation[column] = at(sales[column], point);
    }
    return new Plan(edges, Solver.SIMPLEX, allocation, tolls());
  }

  /** Keeps the limits with less than this slack at a point, and says whether there were any. */
  private boolean admit(List<Limit> waiting, List<Limit> kept, double[] point, double slack) {
    int before = kept.size();
    for (Iterator<Limit> each = waiting.iterator(); each.hasNext(); ) {
      Limit limit = each.next();
      if (at(limit.slack, point) < slack) {
        kept.add(limit);
        each.remove();
      }
    }
    return kept.size() > before;
  }

  private double @Nullable [] solve(List<Limit> limits, DoublePredicate mayPivot) {
    var program = new Simplex(Simplex.Use.PLAN);
    for (Limit limit : limits) {
      double constant = limit.slack[free];
      program.atMost(
          add(new double[free], -1, limit.slack), Math.abs(constant) < 1e-14 ? 0 : constant);
    }
    Simplex.Vertex solution =
        program.bestVertex(
            Arrays.copyOf(welfare, free), 1e-6 * near.upperBound() / edges.steps(), mayPivot);
    if (solution == null) {
      return null;
    }
    for (int row = 0; row < limits.size(); row++) {
      limits.get(row).dual = solution.dual[row];
    }
    return solution.primal;
  }

  /**
   * A full row's toll leaves its filling column just the surplus that its limits' duals give it.
   */
  private double[] tolls() {
    double[] tolls = new double[edges.rows()];
    double[] worth = new double[edges.items()];
    double[] rise = new double[edges.widest()];
    for (int step = edges.steps(); step >= 1; step--) {
      for (int row = edges.firstType(step) + edges.rowShift(step);
          row < edges.endType(step) + edges.rowShift(step);
          row++) {
        int edge = filler[row] - edges.columnShift(step);
        tolls[row] =
            Math.max(
                0,
                filler[row] < 0
                    ? dual(rowLimits[row])
                        + (fullLimits[row] == null ? 0 : near.toll(row) - dual(fullLimits[row]))
                    : edges.gain[edge]
                        - worth[edges.item[edge]]
                        - dual(stockLimits[filler[row]])
                        + dual(signLimits[filler[row]]));
      }
      Certificate.stepBack(edges, tolls, step, worth, rise);
    }
    return tolls;
  }

  private static double dual(@Nullable Limit limit) {
    return limit == null ? 0 : limit.dual;
  }
}
