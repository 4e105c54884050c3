package stoa.internal.lab.history;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stoa.internal.market.Item;

/** Finds items by id, or failing that by the id in any case, as a history's reader does. */
final class ItemPositions {
  private final Map<String, Integer> positions = new HashMap<>();

  ItemPositions(List<Item> items) {
    items.forEach(item -> positions.put(item.id(), positions.size()));
    for (int at = 0; at < items.size(); at++) {
      positions.putIfAbsent(items.get(at).id().toLowerCase(Locale.ROOT), at);
    }
  }

  /** An item's position, or -1. */
  int find(String id) {
    return positions.getOrDefault(id, positions.getOrDefault(id.toLowerCase(Locale.ROOT), -1));
  }
}
