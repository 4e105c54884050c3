package stoa.internal.engine.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import stoa.internal.market.Scenario;

/**
 * Writes LP-OPTon-Gen in free MPS format, so that another solver can check a plan.
 *
 * <p>A variable for each item's expected stock keeps the matrix as sparse as the market. Names hold
 * positions from 1 and no user's text: {@code x_3_1_2} is the sale of the second item to the first
 * type of step 3, and {@code left_3_2} is that item's stock before the step.
 */
public record Mps(Edges edges, Writer out) {

  /** Writes a maximisation whose optimum is the best value of a plan. */
  public static void write(Scenario scenario, Writer out) throws IOException {
    var mps = new Mps(new Edges(scenario), out);
    out.write("NAME stoa\nOBJSENSE\n    MAX\nROWS\n N welfare\n");
    mps.rows();
    out.write("COLUMNS\n");
    mps.columns();
    out.write("RHS\n");
    mps.rightHandSides();
    out.write("ENDATA\n");
  }

  private void rows() throws IOException {
    for (int step = 1; step <= edges.steps(); step++) {
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        out.write(" L " + name("type", step, position(step, type)) + "\n");
      }
      for (Map.Entry<Integer, List<Integer>> wanted : typesByItem(step).entrySet()) {
        out.write(" E " + name("stock", step, wanted.getKey()) + "\n");
        for (int type : wanted.getValue()) {
          out.write(" L " + name("cap", step, position(step, type), wanted.getKey()) + "\n");
        }
      }
    }
  }

  /** From the last step to the first, so that each item's next stock row is known. */
  private void columns() throws IOException {
    int[] nextStep = new int[edges.items()];
    for (int step = edges.steps(); step >= 1; step--) {
      for (Map.Entry<Integer, List<Integer>> wanted : typesByItem(step).entrySet()) {
        int item = wanted.getKey();
        columns(step, item, wanted.getValue(), nextStep[item]);
        nextStep[item] = step;
      }
    }
  }

  /** An item's stock at one step and its sales there. The next stock is the one less the others. */
  private void columns(int step, int item, List<Integer> types, int nextStep) throws IOException {
    String left = name("left", step, item);
    String next = name("stock", nextStep, item);
    entry(left, name("stock", step, item), 1);
    entry(left, next, nextStep > 0 ? -1 : 0);
    for (int type : types) {
      entry(left, name("cap", step, position(step, type), item), -edges.probability[type]);
    }
    for (int type : types) {
      String sale = name("x", step, position(step, type), item);
      entry(sale, "welfare", edges.gain[edges.edge(type, item)]);
      entry(sale, name("type", step, position(step, type)), 1);
      entry(sale, name("cap", step, position(step, type), item), 1);
      entry(sale, next, nextStep > 0 ? 1 : 0);
    }
  }

  private void rightHandSides() throws IOException {
    var stocked = new BitSet();
    for (int step = 1; step <= edges.steps(); step++) {
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        entry("rhs", name("type", step, position(step, type)), edges.probability[type]);
      }
      for (int item : typesByItem(step).keySet()) {
        entry("rhs", name("stock", step, item), stocked.get(item) ? 0 : edges.supply[item]);
        stocked.set(item);
      }
    }
  }

  private SortedMap<Integer, List<Integer>> typesByItem(int step) {
    var types = new TreeMap<Integer, List<Integer>>();
    for (int type = edges.firstType(step); type < edges.endType(step); type++) {
      for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
        types.computeIfAbsent(edges.item[edge], item -> new ArrayList<>()).add(type);
      }
    }
    return types;
  }

  private int position(int step, int type) {
    return type - edges.firstType(step);
  }

  private static String name(String kind, int step, int... positions) {
    var name = new StringBuilder(kind).append('_').append(step);
    for (int position : positions) {
      name.append('_').append(position + 1);
    }
    return name.toString();
  }

  private void entry(String column, String row, double coefficient) throws IOException {
    if (coefficient != 0) {
      out.write("    " + column + " " + row + " " + coefficient + "\n");
    }
  }
}
