package stoa.internal.engine.itemwise;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.market.Scenario;

/** The phases in which some type wants one item, with its slot in each. */
final class ItemDemand {
  final int item;
  final List<Phase> phases = new ArrayList<>();
  private final List<Integer> slots = new ArrayList<>();
  private final List<Double> chances = new ArrayList<>();
  private final int supply;
  private double expected;
  private int steps;

  private ItemDemand(int item, int supply) {
    this.item = item;
    this.supply = supply;
  }

  /** For each item that can sell. */
  static List<ItemDemand> of(Scenario scenario, List<Phase> phases) {
    var byItem = new TreeMap<Integer, ItemDemand>();
    for (Phase phase : phases) {
      for (int slot = 0; slot < phase.options.width(); slot++) {
        ItemDemand demand =
            byItem.computeIfAbsent(
                phase.options.item(slot),
                item -> new ItemDemand(item, scenario.item(item).supply()));
        double chance = phase.options.chanceWanted(slot);
        demand.phases.add(phase);
        demand.slots.add(slot);
        demand.chances.add(chance);
        demand.expected += phase.steps * chance;
        demand.steps += phase.steps;
      }
    }
    return List.copyOf(byItem.values());
  }

  int size() {
    return phases.size();
  }

  int slot(int at) {
    return slots.get(at);
  }

  /** The chance that a step of a phase brings a buyer who wants the item. */
  double chance(int at) {
    return chances.get(at);
  }

  int supply() {
    return supply;
  }

  /** The expected number of buyers who want it. */
  double expected() {
    return expected;
  }

  /** The number of steps that want it. */
  int steps() {
    return steps;
  }

  /** The units that tables tell apart. Demand all but never reaches the rest. */
  int levels() {
    return (int) Math.min(supply, Math.min(steps, expected + 8 * Math.sqrt(expected) + 8));
  }

  /** Its curve in each phase, given the other items. */
  List<SalesCurve> curves() {
    return IntStream.range(0, size()).mapToObj(at -> phases.get(at).curve(slot(at))).toList();
  }

  /** Its curve in each phase, as if no other item were on sale. */
  List<SalesCurve> curvesAlone() {
    return IntStream.range(0, size())
        .mapToObj(at -> new SalesCurve(phases.get(at).options, slot(at)).addAlone().finish())
        .toList();
  }
}
