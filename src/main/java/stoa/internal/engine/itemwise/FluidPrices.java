package stoa.internal.engine.itemwise;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.FluidAllocation;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * {@code bid-price} for revenue, price rules or bundles: the best price at each time for a unit
 * worth that does not depend on the stock.
 */
public final class FluidPrices {
  private static final int ROUNDS = 8;
  private static final int HALVINGS = 40;

  private FluidPrices() {}

  /**
   * With the duals of the fluid problem, in which demand is its mean: an item's worth is the least
   * at which its expected sales fit its supply (Gallego and van Ryzin, 1997).
   */
  public static Schedule of(Scenario scenario, @Nullable FluidAllocation duals, Progress progress) {
    var rounds = new ItemRounds(scenario, "bid-price", progress);
    return rounds.finish(tables(duals, rounds));
  }

  /** With the worths of another schedule. */
  public static Schedule atWorths(Scenario scenario, Schedule worths, Progress progress) {
    var rounds = new ItemRounds(scenario, "bid-price", progress);
    return rounds.finish(
        solve(
            rounds,
            rounds.tablesByTime(true),
            (table, curves) ->
                table.postFor(curves, step -> worths.worth(step, table.demand.item, 1))));
  }

  static List<ItemTable> tables(@Nullable FluidAllocation duals, ItemRounds rounds) {
    Scenario scenario = rounds.grid.scenario();
    if (duals != null && scenario.objective() == Objective.WELFARE) {
      // One item at a time can stall short of the duals that bundles share, so use the LP's.
      List<ItemTable> tables = rounds.tablesByTime(false);
      for (ItemTable table : tables) {
        int item = table.demand.item;
        table.postAlways(
            rounds.grid.of(item).near(scenario.item(item).floor() + duals.worth(item) * (1 - 1e-9)),
            duals.worth(item));
      }
      if (scenario.restrictsPrices()) {
        rounds.improveInFullSupply(
            tables,
            ROUNDS,
            (table, curves) -> table.postFor(curves, step -> duals.worth(table.demand.item)));
      }
      return tables;
    }
    return solve(
        rounds,
        rounds.tablesByTime(false),
        (table, curves) -> {
          double worth = dual(table.demand, curves);
          table.postFor(curves, step -> worth);
        });
  }

  private static List<ItemTable> solve(
      ItemRounds rounds, List<ItemTable> tables, BiConsumer<ItemTable, List<SalesCurve>> solve) {
    rounds.solveAlone(tables, solve);
    rounds.improveInFullSupply(tables, ROUNDS, solve);
    return tables;
  }

  /** The worth just below the one at which sales fit, so that the marginal buyers are served. */
  private static double dual(ItemDemand demand, List<SalesCurve> curves) {
    double low = 0;
    double high = curves.stream().mapToDouble(SalesCurve::mostWorth).max().orElse(0);
    for (int halving = sales(demand, curves, 0) > demand.supply() ? 0 : HALVINGS;
        halving < HALVINGS;
        halving++) {
      double middle = (low + high) / 2;
      if (sales(demand, curves, middle) > demand.supply()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double sales(ItemDemand demand, List<SalesCurve> curves, double worth) {
    double sales = 0;
    for (int at = 0; at < curves.size(); at++) {
      sales += demand.phases.get(at).steps * curves.get(at).chance(curves.get(at).best(worth));
    }
    return sales;
  }
}
