package stoa.internal.lab.stays;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;

/** A model's market for a season, before any room is taken: an item for each night of each room. */
final class SeasonMarket {
  /** One item's room and night. */
  record Place(int room, int day) {}

  final List<Item> items = new ArrayList<>();
  final List<Place> places = new ArrayList<>();
  final List<Problem> assumptions;
  private final DemandModel model;
  private final int lastDay;
  private final @Nullable Integer today;
  final SellerRules rules;

  /**
   * Lays it out.
   *
   * @param origin the first night on sale, to which its times count down
   * @param today the first day of booking; null for all of them
   */
  SeasonMarket(
      DemandModel model, Catalog catalog, StayTerms terms, int origin, @Nullable Integer today) {
    this.model = model;
    this.today = today;
    lastDay = terms.lastDay();
    int[] rooms =
        IntStream.range(0, catalog.rooms())
            .filter(room -> catalog.isNamed() || model.room(room) != null)
            .toArray();
    int days = terms.lastDay() - origin + 1;
    int[] nights =
        IntStream.of(rooms)
            .map(
                room ->
                    model.room(room) == null
                        ? days
                        : days + requireNonNull(model.room(room)).volume().longest() - 1)
            .toArray();
    rules =
        terms
            .rules()
            .forFit(model.known.stays.stream().mapToDouble(Stay::value).toArray(), catalog.items)
            .forNights(
                catalog.rank.stream()
                    .filter(room -> IntStream.of(rooms).anyMatch(room::equals))
                    .map(catalog::name)
                    .toList(),
                terms.season().to());
    var rails = new Rails(model, catalog, terms, rules.tick());
    List<List<Item>> byNight =
        IntStream.range(0, IntStream.of(nights).max().orElseThrow())
            .mapToObj(night -> rails.on(origin + night))
            .toList();
    for (int at = 0; at < rooms.length; at++) {
      for (int night = 0; night < nights[at]; night++) {
        items.add(byNight.get(night).get(rooms[at]));
        places.add(new Place(rooms[at], origin + night));
      }
    }

    assumptions = new ArrayList<>(model.assumptions());
    if (terms.forRevenue()) {
      assumptions.add(rails.assumption());
    }
  }

  /**
   * The guests still to come.
   *
   * @param full by item, whether it has no room left
   */
  NightlyDemand demand(IntPredicate full) {
    return new NightlyDemand(model, places, lastDay, today, full);
  }

  Scenario scenario(String name, List<Item> stocked, List<DemandPeriod> buyers) {
    LocalDate first = LocalDate.ofEpochDay(places.get(0).day);
    String description =
        "Stays that start from %s to %s, fitted to past ones. A buyer is one night of a stay, and times are days before %s. %s"
            .formatted(
                first, rules.lastNight(), first, String.join(" ", Problem.texts(assumptions)));
    return new Scenario(name, description, stocked, buyers, null, rules);
  }
}
