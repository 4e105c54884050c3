package stoa.internal.market;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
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
  private final int[] firstSteps;
  private final Listing listing;
  private final boolean bundles;
  private final List<Night> nights;

  /** By period, the running sums of its types' probabilities. */
  private final double[][] sums;

  private final SellerRules rules;
  private final AllowedPrices[] allowed;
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
    this(name, description, items, buyers, clock, SellerRules.DEFAULT);
  }

  public Scenario(
      String name,
      String description,
      List<Item> items,
      List<DemandPeriod> buyers,
      @Nullable Clock clock,
      SellerRules rules) {
    this(name, description, items, buyers, clock, rules, null);
  }

  private Scenario(
      String name,
      String description,
      List<Item> items,
      List<DemandPeriod> buyers,
      @Nullable Clock clock,
      SellerRules rules,
      @Nullable Listing listing) {
    this.rules = rules;
    allowed =
        items.stream()
            .map(item -> new AllowedPrices(item, rules.tick()))
            .toArray(AllowedPrices[]::new);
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
    nights = Night.allOf(itemIds());
    buyers.forEach(period -> period.types().forEach(this::requireKnownItems));
    firstSteps = new int[buyers.size() + 1];
    firstSteps[0] = 1;
    entries = new int[buyers.stream().mapToInt(DemandPeriod::repeat).sum()];
    for (int entry = 0; entry < buyers.size(); entry++) {
      firstSteps[entry + 1] = firstSteps[entry] + this.buyers.get(entry).repeat();
      Arrays.fill(entries, firstSteps[entry] - 1, firstSteps[entry + 1] - 1, entry);
    }
    sums = buyers.stream().map(Scenario::runningSums).toArray(double[][]::new);
    bundles =
        buyers.stream()
            .flatMap(period -> period.types().stream())
            .anyMatch(type -> !type.options().bundles().isEmpty());
    this.listing = listing == null ? new Listing(this) : listing;
  }

  private static double[] runningSums(DemandPeriod period) {
    double[] sums = period.types().stream().mapToDouble(BuyerType::probability).toArray();
    for (int type = 1; type < sums.length; type++) {
      sums[type] += sums[type - 1];
    }
    return sums;
  }

  /** The type that a uniform draw from [0, 1) selects at a step, or {@link DemandPeriod#NOBODY}. */
  public int typeAt(int step, double draw) {
    double[] running = sums[entryAt(step)];
    int type = 0;
    for (int end = running.length; type < end; ) {
      int middle = (type + end) >>> 1;
      if (draw < running[middle]) {
        end = middle;
      } else {
        type = middle + 1;
      }
    }
    return type < running.length ? type : DemandPeriod.NOBODY;
  }

  private void requireKnownItems(BuyerType type) {
    Amounts values = type.values();
    if ((values.size() > 0
            && (values.item(0) < 0 || values.item(values.size() - 1) >= items.size()))
        || type.options().bundles().stream()
            .flatMapToInt(bundle -> bundle.items().stream())
            .anyMatch(item -> item < 0 || item >= items.size())) {
      throw new BadInput("type " + Names.quote(type.id()) + " values an item that is not on sale");
    }
  }

  /** The same seller, who still lists what it planned for, with other buyers. */
  public Scenario facing(String name, List<DemandPeriod> others) {
    boolean sameSteps = others.stream().mapToInt(DemandPeriod::repeat).sum() == steps();
    return new Scenario(name, "", items, others, null, rules, sameSteps ? listing : null);
  }

  public Scenario with(SellerRules others) {
    return others.equals(rules)
        ? this
        : new Scenario(name, description, items, buyers, clock, others);
  }

  /** The same buyers and rules, with other items in the same positions. */
  public Scenario withItems(List<Item> others) {
    return new Scenario(name, description, others, buyers, clock, rules);
  }

  /** The same for another objective, if one is given. */
  public Scenario aimingAt(@Nullable Objective other) {
    return other == null ? this : with(rules.aimingAt(other));
  }

  public SellerRules rules() {
    return rules;
  }

  public Objective objective() {
    return rules.objective();
  }

  /** Refuses a price from outside that breaks an item's rules. Off sale is always allowed. */
  public void requireAllowed(int item, double price) {
    if (price == PriceList.NOT_OFFERED || (price <= Limits.VALUE && allowed(item).allows(price))) {
      return;
    }
    double floor = item(item).floor();
    String cause =
        price > Limits.VALUE
            ? ", which is above the limit of " + Money.decimal(Limits.VALUE).toPlainString()
            : price >= floor
                ? ", which breaks its ceiling, ladder or tick"
                : " and must be at least " + Money.text(floor);
    throw new BadInput("the price of " + Names.quote(item(item).id()) + " is " + price + cause);
  }

  public AllowedPrices allowed(int item) {
    return allowed[item];
  }

  /** Whether a tick, a ceiling or a ladder limits some price. */
  public boolean restrictsPrices() {
    return Arrays.stream(allowed).anyMatch(AllowedPrices::restricts);
  }

  /**
   * Whether this is the paper's model: single items, for welfare, at any price from the floor up.
   */
  public boolean isPlain() {
    return rules.equals(SellerRules.DEFAULT) && !bundles && !restrictsPrices();
  }

  public boolean hasBundles() {
    return bundles;
  }

  /** The number of options, summed over the steps. */
  public long options() {
    return buyers.stream()
        .mapToLong(
            period ->
                period.repeat()
                    * period.types().stream().mapToLong(type -> type.options().size()).sum())
        .sum();
  }

  /** The sum of some items' floors. */
  public double floor(Bundle bundle) {
    double sum = 0;
    for (int at = 0; at < bundle.size(); at++) {
      sum += item(bundle.item(at)).floor();
    }
    return sum;
  }

  /** The bundle of the items with these ids, which must exist and differ. */
  public Bundle bundle(List<String> ids) {
    var seen = new HashSet<String>();
    ids.forEach(
        id -> BadInput.unless(seen.add(id), "the item " + Names.quote(id) + " is repeated"));
    return Bundle.of(ids.stream().mapToInt(this::require).toArray());
  }

  public List<String> ids(Bundle bundle) {
    return bundle.stream().mapToObj(item -> item(item).id()).toList();
  }

  /** What a truthful buyer takes. */
  public Bundle choose(PriceList prices, BuyerValues values) {
    return values.choose(prices, rules.ties());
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

  /** Each item's night; empty unless every item is one. */
  public List<Night> nights() {
    return nights;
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

  /** The first step of the period at a position in {@link #buyers}, or after the last, one more. */
  public int firstStep(int entry) {
    return firstSteps[entry];
  }

  /** The step as far into its period in a scenario whose periods are resized. */
  public int stepIn(Scenario resized, int step) {
    int entry = entryAt(step);
    long gone = (long) step - firstStep(entry);
    return resized.firstStep(entry)
        + (int) (gone * resized.buyers.get(entry).repeat() / buyers.get(entry).repeat());
  }

  public DemandPeriod buyerAt(int step) {
    return buyers.get(entryAt(step));
  }

  /** What a sale adds to welfare: the buyer's value, net of the item's floor. */
  public double gain(int item, Amounts values) {
    return values.get(item, 0) - item(item).floor();
  }

  /**
   * Whether these items are in supply, and their least prices would tempt a buyer of this value.
   */
  public boolean canSell(Bundle items, double value) {
    PriceList least = item -> supply[item] > 0 ? allowed[item].least() : PriceList.NOT_OFFERED;
    return value > 0 && rules.ties().accepts(value - least.total(items));
  }
}
