package stoa.internal.market;

import java.util.function.ObjDoubleConsumer;

/** One way a buyer may turn out. An item missing from {@code values} is worth 0. */
public record BuyerType(String id, double probability, Amounts values) {
  public BuyerType {
    if (!(probability >= 0 && probability <= DemandPeriod.MOST_CHANCE)) {
      throw new BadInput("the probability of type " + Names.quote(id) + " must be from 0 to 1");
    }
    for (int at = 0; at < values.size(); at++) {
      Money.check(values.amount(at), "a value of type", id);
    }
  }

  /** Visits what it may take, in the order that breaks its ties, with the value of each. */
  public void forEachOption(ObjDoubleConsumer<Bundle> visitor) {
    for (int at = 0; at < values.size(); at++) {
      visitor.accept(Bundle.of(values.item(at)), values.amount(at));
    }
  }

  public int options() {
    return values.size();
  }
}
