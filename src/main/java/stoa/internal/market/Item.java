package stoa.internal.market;

import java.util.List;

/**
 * Something on sale: {@code supply} identical units, none sold below {@code floor}.
 *
 * @param ceiling the highest price, or {@link #NO_CEILING}
 * @param ladder the only prices that it may have, rising; empty for any
 */
public record Item(String id, int supply, double floor, double ceiling, List<Double> ladder) {
  public static final double NO_CEILING = Double.POSITIVE_INFINITY;

  public Item {
    if (id.isEmpty() || supply < 0) {
      throw new BadInput("item " + Names.quote(id) + " needs an id and a supply of 0 or more");
    }
    Money.check(floor, "the floor of item", id);
    Money.check(ceiling == NO_CEILING ? 0 : ceiling, "the ceiling of item", id);
    ladder.forEach(price -> Money.check(price, "a price of item", id));
    ladder = ladder.isEmpty() ? List.of() : ladder.stream().sorted().distinct().toList();
    if (floor > ceiling) {
      throw new BadInput(
          "item "
              + Names.quote(id)
              + " has no price: its floor of "
              + Money.text(floor)
              + " is above its ceiling of "
              + Money.text(ceiling));
    }
    if (!ladder.isEmpty()
        && ladder.stream().noneMatch(price -> price >= floor && price <= ceiling)) {
      throw new BadInput(
          "item "
              + Names.quote(id)
              + " has no price: all of its ladder is below its floor or above its ceiling");
    }
  }

  public Item(String id, int supply, double floor) {
    this(id, supply, floor, NO_CEILING, List.of());
  }

  public Item(String id, int supply) {
    this(id, supply, 0);
  }

  public Item withSupply(int units) {
    return new Item(id, units, floor, ceiling, ladder);
  }
}
