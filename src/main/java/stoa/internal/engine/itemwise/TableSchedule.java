package stoa.internal.engine.itemwise;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.mechanism.Schedule;

/** The prices in the items' tables. */
final class TableSchedule implements Schedule {
  private final PriceGrid grid;
  private final @Nullable ItemTable[] byItem;

  TableSchedule(PriceGrid grid, List<ItemTable> tables) {
    this.grid = grid;
    byItem = new ItemTable[grid.scenario().items().size()];
    tables.forEach(table -> byItem[table.demand.item] = table);
  }

  @Override
  public double price(int step, int item, int units) {
    ItemTable table = byItem[item];
    return table == null ? grid.unforeseen(item, 0) : table.price(step, units);
  }

  @Override
  public int sameUntil(int step, int item) {
    ItemTable table = byItem[item];
    return table == null ? Integer.MAX_VALUE : table.sameUntil(step);
  }

  @Override
  public double worth(int step, int item, int units) {
    ItemTable table = byItem[item];
    return table == null ? 0 : table.worth(step, units);
  }
}
