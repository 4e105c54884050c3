package stoa.internal.market;

/** Something on sale: {@code supply} identical units, none sold below {@code floor}. */
public record Item(String id, int supply, double floor) {
  public Item(String id, int supply) {
    this(id, supply, 0);
  }
}
