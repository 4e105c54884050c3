package stoa.internal.market;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The odds for {@code repeat} steps in a row. What the types leave of 1 is "nobody comes". */
public record DemandPeriod(String id, int repeat, List<BuyerType> types, @Nullable Window window) {
  /** The type drawn when nobody comes. */
  public static final int NOBODY = -1;

  /** One, with room for rounding. */
  static final double MOST_CHANCE = 1 + 1e-9;

  public DemandPeriod {
    types = List.copyOf(types);
    if (repeat < 0 || types.stream().mapToDouble(BuyerType::probability).sum() > MOST_CHANCE) {
      throw new BadInput(
          "buyer "
              + Names.quote(id)
              + " needs a repeat of 0 or more and odds that sum to at most 1");
    }
  }

  public DemandPeriod(String id, int repeat, List<BuyerType> types) {
    this(id, repeat, types, null);
  }

  /** The same types over another number of steps, with their chances multiplied. */
  public DemandPeriod resized(int steps, double factor) {
    return new DemandPeriod(
        id,
        steps,
        types.stream()
            .map(type -> new BuyerType(type.id(), factor * type.probability(), type.options()))
            .toList());
  }

  public BuyerValues valuesOf(int type) {
    return type == NOBODY ? BuyerValues.NONE : types.get(type).options();
  }

  /** The items that some type values, in the order listed. */
  public int[] wanted() {
    IntStream.Builder wanted = IntStream.builder();
    types.forEach(
        type -> type.options().forEachOption((items, value) -> items.stream().forEach(wanted)));
    return wanted.build().sorted().distinct().toArray();
  }

  /** The types that may come and that value something. */
  public List<BuyerType> wanting() {
    return types.stream()
        .filter(type -> type.probability() > 0 && type.options().wantsSomething())
        .toList();
  }
}
