package stoa.internal.market;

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
}
