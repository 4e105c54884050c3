package stoa.internal.lab.spreadsheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.files.Problem;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/** Turns the item names in a history, its supply and its substitutes into one list of items. */
final class ItemResolver {
  private final Supply supply;
  private final Consumer<Problem> notes;

  /** Folded names that the supply tells apart by case alone. */
  private final Set<String> cased = new HashSet<>();

  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Item> items = new ArrayList<>();

  ItemResolver(Supply supply, Consumer<Problem> notes) {
    this.supply = supply;
    this.notes = notes;
    var folded = new HashSet<String>();
    for (String name : supply.named().keySet()) {
      if (!folded.add(Cells.fold(name))) {
        cased.add(Cells.fold(name));
      }
    }
    supply.named().keySet().forEach(this::declare);
  }

  static boolean fits(String name) {
    return name.codePointCount(0, name.length()) <= Limits.ID_LENGTH;
  }

  /** With accents as a keyboard types them, not as the separate marks that macOS may store. */
  private static String composed(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    return fits(composed) ? composed : name;
  }

  /** Names with the same key are one item. */
  String key(String name) {
    String folded = Cells.fold(name);
    return cased.contains(folded) ? name : folded;
  }

  /** The position of an item, which is added if it is new. */
  int declare(String name) {
    return positions.computeIfAbsent(
        key(name),
        unused -> {
          Problem.unless(
              items.size() < Limits.ITEMS,
              "too_many_items",
              "there are more items than the limit of %s; is {item} the right column?",
              Limits.ITEMS);
          String id = supply.named().containsKey(name) ? name : composed(name);
          items.add(new Item(id, supply.named().getOrDefault(name, supply.others())));
          return items.size() - 1;
        });
  }

  /**
   * Adds a history's items, each in its commonest spelling, and gives each label's position.
   *
   * @param rows by label, how many rows have it
   * @param firstEpisode by label, the first episode that has it
   */
  int[] addItems(List<String> labels, int[] rows, int[] firstEpisode) {
    Map<String, List<Integer>> spellings =
        IntStream.range(0, labels.size())
            .filter(label -> rows[label] > 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(label -> -rows[label]).thenComparing(labels::get))
            .collect(Collectors.groupingBy(label -> key(labels.get(label))));
    var kinds = new ArrayList<>(spellings.values());
    kinds.sort(
        Comparator.<List<Integer>>comparingInt(
                same -> same.stream().mapToInt(label -> firstEpisode[label]).min().orElseThrow())
            .thenComparing(same -> key(labels.get(same.get(0)))));
    int[] byLabel = new int[labels.size()];
    var merged = new ArrayList<String>();
    for (List<Integer> same : kinds) {
      int item = declare(labels.get(same.get(0)));
      same.forEach(label -> byLabel[label] = item);
      if (same.size() > 1) {
        merged.add(String.join(" = ", same.stream().map(labels::get).map(Names::quote).toList()));
      }
    }
    if (!merged.isEmpty()) {
      notes.accept(
          Problem.of(
              "merged_spellings", "took these spellings as one item: %s", Names.list(merged)));
    }
    return byLabel;
  }

  /** A supply that nobody wants is most often a misspelt name. */
  void checkWanted(BitSet wanted, String file) {
    String found = Names.list(wanted.stream().mapToObj(item -> items.get(item).id()).toList());
    int named = supply.named().size();
    if (named > 0 && wanted.nextSetBit(0) >= named) {
      throw Problem.of(
              "unwanted_supply", "no row wants an item of {supply}; the items are %s", found)
          .at(file, 0)
          .failure();
    }
    List<String> unwanted =
        IntStream.range(0, named)
            .filter(item -> !wanted.get(item))
            .mapToObj(item -> Names.quote(items.get(item).id()))
            .toList();
    if (!unwanted.isEmpty()) {
      notes.accept(
          Problem.of(
              "unwanted_supply",
              "no row wants %s of {supply}; the items are %s",
              Names.list(unwanted),
              found));
    }
  }

  /** The position of an item, or -1. */
  int find(String name) {
    return positions.getOrDefault(key(name), -1);
  }

  List<Item> items() {
    return items;
  }
}
