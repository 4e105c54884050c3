package stoa.internal.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Solves LP-OPTon-Gen by Dantzig's simplex on a dense tableau: exact, in time about cubic and
 * memory quadratic in the edges. {@link Certificate} checks the result and explains the letters.
 *
 * @param mayPivot asked before each pivot, with the number of cells that it visits
 */
record SimplexPlanner(Edges edges, DoublePredicate mayPivot) {
  /** A gap that is only rounding. */
  static final double EXACT = 1e-8;

  /** An upper bound on the memory that the tableau and its rows take. */
  static double bytes(Edges edges) {
    double rows = Math.min(edges.rows(), edges.columns()) + (double) edges.columns();
    return Double.BYTES * rows * (2.0 * edges.columns() + rows);
  }

  /** The best plan found. If the solver failed, it sells nothing and has a gap of 1. */
  Plan plan() {
    Plan plan = empty();
    // The solver's tolerances are absolute, so rare types can need the variables x / p.
    for (boolean conditional : new boolean[] {false, true}) {
      if (plan.gap() > EXACT && mayPivot.test(0)) {
        plan = solve(conditional).bestOf(plan);
      }
    }
    return plan;
  }

  private Plan empty() {
    return new Plan(edges, Solver.SIMPLEX, new double[edges.columns()], new double[edges.rows()]);
  }

  private Plan solve(boolean conditional) {
    double[] unit = new double[edges.columns()];
    double[] objective = new double[edges.columns()];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          unit[column] = conditional ? edges.probability[type] : 1;
          objective[column] = edges.gain[edge] * unit[column];
        });
    var program = new Simplex(Simplex.Use.PLAN);
    var typeRows = new ArrayList<TypeRow>();
    edges.forEachColumn(
        (step, type, edge, column) -> {
          if (edge == edges.firstEdge[type]) {
            double[] coefficients = new double[unit.length];
            Arrays.fill(coefficients, column, column + edges.endEdge(type) - edge, 1);
            program.atMost(coefficients, edges.probability[type] / unit[column]);
            typeRows.add(new TypeRow(type + edges.rowShift(step), unit[column]));
          }
        });
    addStockRows(program, unit);
    Simplex.Vertex solution = program.bestVertex(objective, 0, mayPivot);
    if (solution == null) {
      return empty();
    }
    double[] allocation = new double[unit.length];
    Arrays.setAll(allocation, column -> solution.primal[column] * unit[column]);
    double[] tolls = new double[edges.rows()];
    for (int at = 0; at < typeRows.size(); at++) {
      tolls[typeRows.get(at).row()] = solution.dual[at] / typeRows.get(at).unit();
    }
    return new Plan(edges, Solver.SIMPLEX, allocation, tolls);
  }

  /** Adds x ≤ p (c − y), except where a unit is sure to be left and x ≤ p already implies it. */
  private void addStockRows(Simplex program, double[] unit) {
    int[] itemOf = new int[unit.length];
    double[] chanceOf = new double[unit.length];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          int item = edges.item[edge];
          double p = edges.probability[type];
          itemOf[column] = item;
          chanceOf[column] = p;
          double[] coefficients = new double[unit.length];
          double demand = 0;
          int stepStart = edges.firstEdge[edges.firstType(step)] + edges.columnShift(step);
          for (int earlier = 0; earlier < stepStart; earlier++) {
            if (itemOf[earlier] == item) {
              coefficients[earlier] = p * unit[earlier] / unit[column];
              demand += chanceOf[earlier];
            }
          }
          coefficients[column] = 1;
          if (edges.supply[item] - demand < 1) {
            program.atMost(coefficients, p * edges.supply[item] / unit[column]);
          }
        });
  }

  /** A type at one step, and the unit of its columns. */
  private record TypeRow(int row, double unit) {}
}
