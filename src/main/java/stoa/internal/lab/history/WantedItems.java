package stoa.internal.lab.history;

import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.market.Amounts;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Item;

/** What a buyer asked for, apart from the money: its items, and the one that it values most. */
record WantedItems(int favourite, List<Integer> items) {
  static WantedItems of(Amounts values) {
    return new WantedItems(
        values.item(best(values)),
        values.size() == 1
            ? List.of(values.item(0))
            : IntStream.range(0, values.size()).mapToObj(values::item).toList());
  }

  static double most(Amounts values) {
    return values.amount(best(values));
  }

  static double most(BuyerValues options) {
    return options.bundles().stream()
        .mapToDouble(BundleValue::value)
        .reduce(options.items().size() == 0 ? 0 : most(options.items()), Math::max);
  }

  static boolean inSupply(BuyerValues options, List<Item> items) {
    return inSupply(options.items(), items)
        || options.bundles().stream()
            .anyMatch(
                bundle -> bundle.items().stream().allMatch(item -> items.get(item).supply() > 0));
  }

  static int best(Amounts values) {
    int best = 0;
    for (int at = 1; at < values.size(); at++) {
      best = values.amount(at) > values.amount(best) ? at : best;
    }
    return best;
  }

  static boolean inSupply(Amounts values, List<Item> items) {
    return IntStream.range(0, values.size())
        .anyMatch(at -> items.get(values.item(at)).supply() > 0);
  }
}
