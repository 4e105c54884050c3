package stoa.internal.market;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * One buyer's <em>options</em>: its values for single items and for bundles. It takes at most one.
 * Among equal surpluses it takes items first, in the scenario's order, and then bundles in theirs.
 */
public record BuyerValues(Amounts items, List<BundleValue> bundles) {
  public static final BuyerValues NONE = of(Amounts.NONE);

  public BuyerValues {
    bundles = List.copyOf(bundles);
  }

  public static BuyerValues of(Amounts items) {
    return new BuyerValues(items, List.of());
  }

  public static BuyerValues of(Bundle items, double value) {
    return new BuyerValues(Amounts.NONE, List.of(new BundleValue(items, value)));
  }

  public boolean wantsSomething() {
    return IntStream.range(0, items.size()).anyMatch(at -> items.amount(at) > 0)
        || bundles.stream().anyMatch(bundle -> bundle.value() > 0);
  }

  public int size() {
    return items.size() + bundles.size();
  }

  /** Visits the options, in the order that breaks ties. */
  public void forEachOption(ObjDoubleConsumer<Bundle> visitor) {
    for (int at = 0; at < items.size(); at++) {
      visitor.accept(Bundle.of(items.item(at)), items.amount(at));
    }
    bundles.forEach(bundle -> visitor.accept(bundle.items(), bundle.value()));
  }

  /** The option of highest surplus, or {@link Bundle#NONE}. */
  public Bundle choose(PriceList prices, TieRule ties) {
    int item = prices.choose(items, ties);
    Bundle best = Bundle.of(item);
    double most =
        item == PriceList.PASS || bundles.isEmpty() ? 0 : items.get(item, 0) - prices.price(item);
    for (int at = 0; at < bundles.size(); at++) {
      BundleValue bundle = bundles.get(at);
      double surplus = bundle.value() - prices.total(bundle.items());
      if (surplus > most || (best.size() == 0 && ties.accepts(surplus) && bundle.value() > 0)) {
        most = surplus;
        best = bundle.items();
      }
    }
    return best;
  }

  /** What getting some items is worth: the value of the best option among them. */
  public double worth(Bundle taken) {
    double most = 0;
    for (int at = 0; at < taken.size(); at++) {
      most = Math.max(most, items.get(taken.item(at), 0));
    }
    for (int at = 0; at < bundles.size(); at++) {
      most = taken.holds(bundles.get(at).items()) ? Math.max(most, bundles.get(at).value()) : most;
    }
    return most;
  }

  /** The same over other positions of the items. An option with an item at -1 is dropped. */
  public BuyerValues renumbered(int[] position) {
    var moved = new HashMap<Integer, Double>();
    for (int at = 0; at < items.size(); at++) {
      moved.put(position[items.item(at)], items.amount(at));
    }
    moved.remove(-1);
    var kept = new ArrayList<BundleValue>();
    for (BundleValue bundle : bundles) {
      int[] own = bundle.items().stream().map(item -> position[item]).toArray();
      if (IntStream.of(own).allMatch(item -> item >= 0)) {
        kept.add(new BundleValue(Bundle.of(own), bundle.value()));
      }
    }
    return new BuyerValues(Amounts.of(moved), kept);
  }

  public BuyerValues times(double factor) {
    return new BuyerValues(
        items.times(factor),
        bundles.stream()
            .map(bundle -> new BundleValue(bundle.items(), factor * bundle.value()))
            .toList());
  }
}
