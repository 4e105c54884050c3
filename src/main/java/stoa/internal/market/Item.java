package stoa.internal.market;

/** Something on sale: {@code supply} identical units, none sold below {@code floor}. */
public record Item(String id, int supply, double floor) {
  public Item {
    if (id.isEmpty() || supply < 0) {
      throw new BadInput("item " + Names.quote(id) + " needs an id and a supply of 0 or more");
    }
    Money.check(floor, "the floor of item", id);
  }

  public Item(String id, int supply) {
    this(id, supply, 0);
  }
}
