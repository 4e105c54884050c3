package stoa.internal.lab.history;

import java.util.List;
import stoa.internal.market.Amounts;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerValues;

/** A real buyer: when it came, and its values. An item that it asked for may be worth 0. */
public record Arrival(double time, Amounts values, List<BundleValue> bundles) {
  public Arrival(double time, Amounts values) {
    this(time, values, List.of());
  }

  public BuyerValues options() {
    return new BuyerValues(values, bundles);
  }

  /** Its highest value: in a record of sales, what it paid. */
  public double paid() {
    return bundles.isEmpty() && values.size() > 0
        ? WantedItems.most(values)
        : WantedItems.most(options());
  }
}
