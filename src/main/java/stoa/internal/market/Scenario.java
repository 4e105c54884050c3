package stoa.internal.market;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A seller's items and the odds of the buyers to come. Steps count from 1, items from 0. */
public final class Scenario {
  private final String name;
  private final String description;
  private final List<Item> items;
  private final List<DemandPeriod> buyers;
  private final @Nullable Clock clock;
  private final Map<String, Integer> positions = new HashMap<>();
  private final int[] entries;
  private final Listing listing;
  final int[] supply;

  public Scenario(String name, List<Item> items, List<DemandPeriod> buyers) {
    this(name, "", items, buyers, null);
  }

  public Scenario(
      String name,
      String description,
      List<Item> items,
      List<DemandPeriod> buyers,
      @Nullable Clock clock) {
    this(name, description, items, buyers, clock, null);
  }

  private Scenario(
      String name,
      String description,
      List<Item> items,
      List<DemandPeriod> buyers,
      @Nullable Clock clock,
      @Nullable Listing listing) {
    this.name = name;
    this.description = description;
    this.items = List.copyOf(items);
    this.buyers = List.copyOf(buyers);
    this.clock = clock;
    for (Item item : items) {
      if (positions.put(item.id(), positions.size()) != null) {
        throw new BadInput("the item id " + Names.quote(item.id()) + " is repeated");
      }
    }
    supply = items.stream().mapToInt(Item::supply).toArray();
    buyers.forEach(period -> period.types().forEach(this::requireKnownItems));
    entries = new int[buyers.stream().mapToInt(DemandPeriod::repeat).sum()];
    for (int entry = 0, filled = 0; entry < buyers.size(); entry++) {
      int end = filled + this.buyers.get(entry).repeat();
      Arrays.fill(entries, filled, end, entry);
      filled = end;
    }
    this.listing = listing == null ? new Listing(this) : listing;
  }

  private void requireKnownItems(BuyerType type) {
    Amounts values = type.values();
    if (values.size() > 0
        && (values.item(0) < 0 || values.item(values.size() - 1) >= items.size())) {
      throw new BadInput("type " + Names.quote(type.id()) + " values an item that is not on sale");
    }
  }

  /** The same seller, who still lists what it planned for, with other buyers at the same steps. */
  public Scenario facing(String name, List<DemandPeriod> others) {
    return new Scenario(name, "", items, others, null, listing);
  }

  public Listing listing() {
    return listing;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public @Nullable Clock clock() {
    return clock;
  }

  public List<Item> items() {
    return items;
  }

  public Item item(int item) {
    return items.get(item);
  }

  public List<String> itemIds() {
    return items.stream().map(Item::id).toList();
  }

  /** The item with this id, or -1. */
  public int find(String id) {
    return positions.getOrDefault(id, -1);
  }

  /** The item with this id, which must exist. */
  public int require(String id) {
    int item = find(id);
    if (item < 0) {
      throw BadInput.unknown("item", id, itemIds());
    }
    return item;
  }

  public List<DemandPeriod> buyers() {
    return buyers;
  }

  public int steps() {
    return entries.length;
  }

  /** The position in {@link #buyers} of the entry that covers a step. */
  public int entryAt(int step) {
    return entries[step - 1];
  }

  public DemandPeriod buyerAt(int step) {
    return buyers.get(entryAt(step));
  }

  /** What a sale adds to welfare: the buyer's value, net of the item's floor. */
  public double gain(int item, Amounts values) {
    return values.get(item, 0) - item(item).floor();
  }
}
