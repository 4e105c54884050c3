package stoa.internal.lab.stays;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.market.BadInput;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;
import stoa.internal.market.Window;

/**
 * The nights that a seller has, with the supplies and price rules that it gave. They run on past
 * the season, so that a stay can finish. Rooms are positions, and nights are days since 1970.
 */
final class Catalog {
  /** The nights after the season. */
  static final int TAIL = Cell.nights(Cell.LENGTHS - 1) - 1;

  /** Room by room, and then by night, with no price rule. */
  final List<Item> items = new ArrayList<>();

  /** The ranked rooms, from the cheapest up. */
  final List<Integer> rank = new ArrayList<>();

  private final StayHistory history;
  private final Map<String, Integer> positions = new HashMap<>();
  private final int firstDay;
  private final int nights;
  private final double[] supply;
  private final double[] floor;
  private final double[] ceiling;

  private final boolean endless;

  /**
   * With a {@code given} scenario, its nights are the only ones, and its supplies and floors hold.
   */
  Catalog(StayHistory history, StayTerms terms, @Nullable Scenario given) {
    endless = given == null;
    this.history = history;
    firstDay = terms.firstDay();
    nights = terms.lastDay() - firstDay + 1 + TAIL;
    BadInput.unless(
        (long) nights * rooms() <= Limits.ITEMS,
        "there would be more nights of items than the limit of %s; use a shorter season or fewer items"
            .formatted(Limits.ITEMS));
    for (Item room : history.rooms()) {
      var first = new Night(room.id(), terms.season().from());
      BadInput.unless(
          first.id().length() <= Limits.ID_LENGTH,
          "the item " + Names.quote(room.id()) + " has too long a name to take a date after it");
      positions.put(room.id(), positions.size());
      for (int night = 0; night < nights; night++) {
        items.add(new Item(first.plusDays(night).id(), room.supply()));
      }
    }
    supply = terms.nightSupplies().over(items, Item::supply);
    floor = terms.rules().floor().over(items, item -> Double.NaN);
    ceiling = terms.rules().ceiling().over(items, item -> Double.NaN);
    terms.rank().forEach(this::addToRank);
    for (int at = 0; given != null && at < supply.length; at++) {
      int item = given.find(items.get(at).id());
      supply[at] = item < 0 ? 0 : given.item(item).supply();
      floor[at] = item < 0 ? 0 : given.item(item).floor();
    }
  }

  private void addToRank(String name) {
    List<String> names = history.rooms().stream().map(Item::id).toList();
    int room =
        names.indexOf(names.stream().filter(name.strip()::equalsIgnoreCase).findFirst().orElse(""));
    Problem.unless(room >= 0, "unknown_item", "{rank}: %s", Names.unknown("item", name, names));
    Problem.unless(
        !rank.contains(room), "bad_value", "{rank}: %s is named twice", Names.quote(name));
    rank.add(room);
  }

  int rooms() {
    return history.rooms().size();
  }

  /** Whether the seller named the rooms; if not, only a stay shows that one exists. */
  boolean isNamed() {
    return history.named();
  }

  int roomOf(Stay stay) {
    return positions.getOrDefault(stay.item(), -1);
  }

  String name(int room) {
    return history.rooms().get(room).id();
  }

  Night night(int room, int day) {
    return new Night(name(room), LocalDate.ofEpochDay(day));
  }

  int usualSupply(int room) {
    return history.rooms().get(room).supply();
  }

  int supply(int room, int day) {
    return day - firstDay < nights ? (int) supply[at(room, day)] : endless ? usualSupply(room) : 0;
  }

  /** Not a number if the seller gave none. */
  double floor(int room, int day) {
    return floor[at(room, day)];
  }

  /** Not a number if the seller gave none. */
  double ceiling(int room, int day) {
    return ceiling[at(room, day)];
  }

  /** The sum of the floors that the seller gave for a stay's nights. */
  double floor(Stay stay) {
    return stay.days()
        .mapToDouble(day -> floor(roomOf(stay), day))
        .filter(Double::isFinite)
        .reduce(0, Money::add);
  }

  /** These nights under the seller's own price rules, for prices that need no fit. */
  Scenario withoutBuyers(StayTerms terms) {
    var period = new DemandPeriod("season", 1, List.of(), new Window(0, -nights));
    var rules =
        new SellerRules(terms.objective(), 0, terms.forRevenue() ? TieRule.BUY : TieRule.PASS);
    List<Item> supplied =
        IntStream.range(0, supply.length)
            .mapToObj(at -> items.get(at).withSupply((int) supply[at]))
            .toList();
    return terms
        .rules()
        .applyTo(
            new Scenario(
                history.name(),
                "",
                supplied,
                List.of(period),
                null,
                rules.forNights(List.of(), terms.season().to())));
  }

  private int at(int room, int day) {
    return room * nights + Math.min(nights - 1, day - firstDay);
  }
}
