package stoa.internal.trading.shop;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Night;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** A shop's items: those of its catalog, and retired ones that it still remembers. */
public final class Inventory {
  private final Map<String, ItemState> byId = new LinkedHashMap<>();
  private Scenario catalog;
  private ItemState[] listed = {};

  Inventory(Scenario catalog) {
    this.catalog = catalog;
    list(catalog, stockUnder(catalog, null));
  }

  Inventory(Scenario catalog, List<ItemState.Saved> saved) {
    this.catalog = catalog;
    saved.forEach(item -> byId.put(item.id(), new ItemState(item)));
    list(catalog, stockUnder(catalog, null));
  }

  List<ItemState.Saved> save() {
    return byId.values().stream().map(ItemState::save).toList();
  }

  /** By its position in the catalog. */
  public ItemState at(int item) {
    return listed[item];
  }

  /** An item that is in the catalog, or that an order in memory has. */
  ItemState get(String id) {
    return requireNonNull(byId.get(id));
  }

  /** Whether this names an item that the catalog no longer has, or a night before its first. */
  boolean retired(String id) {
    if (catalog.find(id) >= 0) {
      return false;
    }
    Night night = Night.of(id);
    LocalDate first = night == null ? null : Night.first(catalog);
    return byId.containsKey(id) || (night != null && first != null && night.date().isBefore(first));
  }

  /** The operator's prices, by item. */
  public Map<String, Double> pinned() {
    var pinned = new LinkedHashMap<String, Double>();
    for (ItemState item : listed) {
      if (item.override != null && item.override != PriceList.NOT_OFFERED) {
        pinned.put(item.id, item.override);
      }
    }
    return pinned;
  }

  /** The items that the operator has closed. */
  public List<String> closed() {
    return Arrays.stream(listed)
        .filter(item -> item.override != null && item.override == PriceList.NOT_OFFERED)
        .map(item -> item.id)
        .toList();
  }

  /** An item with held units that another catalog lacks, if there is any. */
  Optional<String> heldOutside(Scenario other) {
    return Arrays.stream(listed)
        .filter(item -> item.held > 0 && other.find(item.id) < 0)
        .map(item -> item.id)
        .findFirst();
  }

  /**
   * The free units of each item of another catalog.
   *
   * @param gone the units taken since its supplies were counted; null to keep the shop's own stock
   */
  int[] stockUnder(Scenario other, @Nullable Map<String, Integer> gone) {
    return other.items().stream()
        .mapToInt(
            item -> {
              ItemState known = byId.get(item.id());
              if (gone != null) {
                return item.supply() - gone.getOrDefault(item.id(), 0);
              }
              if (known == null) {
                return item.supply();
              }
              // The orders of an item that comes back still stand.
              return catalog.find(item.id()) >= 0 ? known.free : item.supply() - known.sold;
            })
        .toArray();
  }

  int held(String id) {
    ItemState known = byId.get(id);
    return known == null ? 0 : known.held;
  }

  void list(Scenario other, int[] free) {
    catalog = other;
    listed = new ItemState[free.length];
    for (int item = 0; item < free.length; item++) {
      listed[item] = byId.computeIfAbsent(other.item(item).id(), ItemState::new);
      listed[item].free = free[item];
    }
  }

  /** Gives an order its units, or with a sign of -1 takes them back. */
  void count(Order order, int sign) {
    if (order.keepsUnits()) {
      for (Order.Unit unit : order.units()) {
        ItemState item = get(unit.item());
        item.free -= sign;
        item.held += order.status() == Order.Status.HELD ? sign : 0;
        item.sold += order.status() == Order.Status.SOLD ? sign : 0;
        item.version++;
      }
    }
  }

  /** The retired nights before a date. */
  Set<String> retiredBefore(LocalDate date) {
    var old = new HashSet<String>();
    for (String id : byId.keySet()) {
      Night night = catalog.find(id) < 0 ? Night.of(id) : null;
      if (night != null && night.date().isBefore(date)) {
        old.add(id);
      }
    }
    return old;
  }

  void forget(Set<String> ids) {
    byId.keySet().removeAll(ids);
  }

  boolean remembers(String id) {
    return byId.containsKey(id);
  }
}
