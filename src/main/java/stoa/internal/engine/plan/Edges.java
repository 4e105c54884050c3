package stoa.internal.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

/**
 * A scenario as the LP sees it, on flat arrays: what each type would gain from each item, net of
 * the floor, leaving out what can never sell. The LP has no bundles, so a scenario with any has no
 * types or edges here.
 *
 * <p>A period is stored once, however many steps it has, so there are two numberings.
 * <em>Types</em> and <em>edges</em> are the stored ones. <em>Rows</em> and <em>columns</em> are the
 * LP's: a type, or an edge, at one step. Adding {@link #rowShift} or {@link #columnShift} turns the
 * first into the second.
 */
public final class Edges {
  private final Scenario scenario;
  final int[] item;
  final double[] gain;
  final double[] probability;
  final double[] supply;
  final int[] firstEdge;
  private final int[] firstType;
  private final int[] firstRow;
  private final int[] firstColumn;

  public Edges(Scenario scenario) {
    this.scenario = scenario;
    List<DemandPeriod> periods =
        scenario.hasBundles()
            ? scenario.buyers().stream()
                .map(period -> new DemandPeriod(period.id(), period.repeat(), List.of()))
                .toList()
            : scenario.buyers();
    supply = scenario.items().stream().mapToDouble(Item::supply).toArray();
    int types = periods.stream().mapToInt(period -> period.types().size()).sum();
    int most =
        periods.stream()
            .flatMap(period -> period.types().stream())
            .mapToInt(type -> type.values().size())
            .sum();
    item = new int[most];
    gain = new double[most];
    probability = new double[types];
    firstEdge = new int[types + 1];
    firstType = new int[periods.size() + 1];
    for (int period = 0, type = 0; period < periods.size(); period++) {
      for (BuyerType buyerType : periods.get(period).types()) {
        store(type++, buyerType);
      }
      firstType[period + 1] = type;
    }
    firstRow = new int[steps() + 1];
    firstColumn = new int[steps() + 1];
    for (int step = 1; step <= steps(); step++) {
      firstRow[step] = firstRow[step - 1] + endType(step) - firstType(step);
      firstColumn[step] = firstColumn[step - 1] + width(step);
    }
  }

  private void store(int type, BuyerType buyerType) {
    Amounts values = buyerType.values();
    probability[type] = buyerType.probability();
    int edge = firstEdge[type];
    for (int at = 0; at < values.size() && probability[type] > 0; at++) {
      Item wanted = scenario.item(values.item(at));
      if (wanted.supply() > 0 && values.amount(at) > wanted.floor()) {
        item[edge] = values.item(at);
        gain[edge++] = values.amount(at) - wanted.floor();
      }
    }
    firstEdge[type + 1] = edge;
  }

  public Scenario scenario() {
    return scenario;
  }

  public int steps() {
    return scenario.steps();
  }

  public int items() {
    return supply.length;
  }

  public int rows() {
    return firstRow[steps()];
  }

  public int columns() {
    return firstColumn[steps()];
  }

  /** What the work of a pass over the market goes by: its columns, or with bundles its options. */
  public long size() {
    return scenario.hasBundles() ? scenario.options() : columns();
  }

  public int firstType(int step) {
    return firstType[scenario.entryAt(step)];
  }

  public int endType(int step) {
    return firstType[scenario.entryAt(step) + 1];
  }

  public int firstEdge(int type) {
    return firstEdge[type];
  }

  public int endEdge(int type) {
    return firstEdge[type + 1];
  }

  public int rowShift(int step) {
    return firstRow[step - 1] - firstType(step);
  }

  public int columnShift(int step) {
    return firstColumn[step - 1] - firstEdge[firstType(step)];
  }

  /** The number of edges at a step. */
  public int width(int step) {
    return firstEdge[endType(step)] - firstEdge[firstType(step)];
  }

  /** Whether some type has several edges. */
  public boolean hasChoice() {
    return IntStream.range(0, probability.length)
        .anyMatch(type -> endEdge(type) - firstEdge(type) > 1);
  }

  public int widest() {
    return IntStream.rangeClosed(1, steps()).map(this::width).max().orElse(0);
  }

  public double probability(int type) {
    return probability[type];
  }

  public int item(int edge) {
    return item[edge];
  }

  public double gain(int edge) {
    return gain[edge];
  }

  public int supply(int item) {
    return (int) supply[item];
  }

  /** A type's edge to an item, or a negative number. */
  public int edge(int type, int item) {
    return Arrays.binarySearch(this.item, firstEdge[type], firstEdge[type + 1], item);
  }

  /** By type, where its edges to this item and the later ones begin. */
  int[] firstEdgesFrom(int item) {
    int[] first = new int[probability.length];
    Arrays.setAll(
        first,
        type -> {
          int found = edge(type, item);
          return found < 0 ? -found - 1 : found;
        });
    return first;
  }

  /** The item before which about half of the columns lie. */
  int medianItem() {
    int[] count = new int[items()];
    forEachColumn((step, type, edge, column) -> count[item[edge]]++);
    int median = 0;
    for (int before = 0; before + count[median] / 2 < columns() / 2; median++) {
      before += count[median];
    }
    return median;
  }

  /** Visits every column in order. Hot loops index the arrays themselves. */
  public void forEachColumn(ColumnVisitor visitor) {
    for (int step = 1; step <= steps(); step++) {
      int shift = columnShift(step);
      for (int type = firstType(step); type < endType(step); type++) {
        for (int edge = firstEdge[type]; edge < firstEdge[type + 1]; edge++) {
          visitor.visit(step, type, edge, edge + shift);
        }
      }
    }
  }

  /** Receives one of the LP's columns. */
  @FunctionalInterface
  public interface ColumnVisitor {
    void visit(int step, int type, int edge, int column);
  }
}
