package stoa.internal.market;

/** One way a buyer may turn out. What is missing from its options is worth 0. */
public record BuyerType(String id, double probability, BuyerValues options) {
  public BuyerType {
    if (!(probability >= 0 && probability <= DemandPeriod.MOST_CHANCE)) {
      throw new BadInput("the probability of type " + Names.quote(id) + " must be from 0 to 1");
    }
    for (int at = 0; at < options.items().size(); at++) {
      Money.check(options.items().amount(at), "a value of type", id);
    }
    options.bundles().forEach(bundle -> Money.check(bundle.value(), "a value of type", id));
  }

  public BuyerType(String id, double probability, Amounts values) {
    this(id, probability, BuyerValues.of(values));
  }

  /** Its values for single items. */
  public Amounts values() {
    return options.items();
  }
}
