package stoa.internal.lab.generator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/** The two constructions of the paper. */
public final class PaperExamples {
  private PaperExamples() {}

  /** Each item has a likely small buyer of its own; then one sure buyer values them all highly. */
  public static Scenario rescaling(int count, double lastValue) {
    BadInput.unlessWithin("the number of items", count, 1, Limits.ITEMS);
    var items = new ArrayList<Item>();
    var periods = new ArrayList<DemandPeriod>();
    var all = new HashMap<Integer, Double>();
    for (int item = 0; item < count; item++) {
      items.add(new Item("i" + (item + 1), 1));
      periods.add(period("b" + (item + 1), 1 - 1.0 / count, Amounts.of(item, 1)));
      all.put(item, lastValue);
    }
    periods.add(period("last", 1, Amounts.of(all)));
    return new Scenario("rescaling-" + count, items, periods);
  }

  /**
   * The reduction from Stochastic-3-SAT. The seller sets an odd variable by selling its T or F
   * item, chance sets an even one, and a clause's buyer can be served only if the clause is
   * satisfied.
   *
   * @param clauses literals as in DIMACS; no even variable is negated
   */
  public static Scenario stochasticSat(
      int variables, List<List<Integer>> clauses, double clauseProbability) {
    var items = new ArrayList<Item>();
    var periods = new ArrayList<DemandPeriod>();
    // The item that is still in stock exactly when a literal is true.
    var witness = new HashMap<Integer, Integer>();
    for (int variable = 1; variable <= variables; variable++) {
      boolean chosen = variable % 2 == 1;
      var values = new HashMap<Integer, Double>();
      for (int literal : chosen ? new int[] {-variable, variable} : new int[] {variable}) {
        witness.put(literal, items.size());
        values.put(items.size(), 1.0);
        items.add(new Item((literal < 0 ? "T" : "F") + variable, 1));
      }
      periods.add(period("x" + variable, chosen ? 1 : 0.5, Amounts.of(values)));
    }
    for (List<Integer> clause : clauses) {
      var values = new HashMap<Integer, Double>();
      clause.forEach(literal -> values.put(requireNonNull(witness.get(literal)), 1.0));
      String id = "clause" + (periods.size() - variables + 1);
      periods.add(period(id, clauseProbability, Amounts.of(values)));
    }
    return new Scenario("stochastic-sat", items, periods);
  }

  private static DemandPeriod period(String id, double probability, Amounts values) {
    return new DemandPeriod(id, 1, List.of(new BuyerType("1", probability, values)));
  }
}
