package stoa.internal.lab.stays;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.lab.stays.Books.Vacancy;
import stoa.internal.lab.stays.SeasonMarket.Place;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Item;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;

/** A season's market as it stands on one morning: what is still to sell, and to whom. */
public final class StayFit {
  /** An export whose last booking is older than this many days is probably not today's. */
  static final int STALE_DAYS = 30;

  /**
   * One item's night.
   *
   * @param rooms all that there are
   * @param left how many more bookings may be taken
   * @param guests those expected of the bookings on hand
   * @param toCome those still to book, at the usual rate
   */
  public record NightBooks(
      Night night, int rooms, int left, double guests, double toCome, double usualRate) {}

  private final StayHistory history;
  private final StayTerms terms;
  private final Catalog catalog;
  private final DemandModel model;
  private final SeasonMarket market;
  private final List<Stay> known;
  private final List<Vacancy> vacancies;
  private final NightlyDemand demand;

  /** Fits to what was known before the day of the terms, or else to the stays before the season. */
  public StayFit(StayHistory history, StayTerms terms) {
    this.history = history;
    this.terms = terms;
    LocalDate asOf = terms.asOf();
    known =
        asOf == null ? history.startingBefore(terms.season().from()) : history.knownBefore(asOf);
    catalog = new Catalog(history, terms, null);
    DemandModel learned = DemandModel.of(known, catalog, terms);
    if (learned == null) {
      throw Problem.of(
              "nothing_to_fit",
              asOf == null
                  ? "{from=%s} leaves nothing to fit on: %s"
                  : "{asOf=%s} leaves nothing to fit on: %s",
              asOf == null ? terms.season().from() : asOf,
              known.isEmpty()
                  ? history.extent()
                  : "every stay before it was cancelled, free or years earlier")
          .failure();
    }
    model = learned;
    int today = asOf == null ? terms.firstDay() : (int) asOf.toEpochDay();
    market =
        new SeasonMarket(
            model, catalog, terms, Math.max(today, terms.firstDay()), asOf == null ? null : today);
    var books = new Books(catalog, terms);
    if (asOf != null) {
      known.stream().filter(stay -> stay.cancelled() == null).forEach(books::add);
      bookedToday().forEach(books::add);
    }
    vacancies =
        market.places.stream()
            .map(place -> books.vacancy(place.room(), place.day(), today, model))
            .toList();
    demand = market.demand(item -> vacancies.get(item).priced() == 0);
  }

  /** The bookings that take rooms, though they came too late for the model. */
  public List<Stay> bookedToday() {
    return history.stays().stream()
        .filter(
            stay ->
                terms.asOfNow()
                    && stay.cancelled() == null
                    && !stay.booked().toLocalDate().isBefore(terms.asOf()))
        .toList();
  }

  /** The same fit, but with the guests who will arrive before the season and stay into it. */
  public StayFit withEarlierArrivals() {
    Season season = terms.season();
    LocalDate first =
        Collections.max(
            List.of(
                requireNonNullElse(terms.asOf(), season.from()),
                season.from().minusDays(Cell.nights(Cell.LENGTHS - 1)),
                season.to().minusDays(Season.MOST_DAYS - 1)));
    return first.isBefore(season.from()) ? new StayFit(history, terms.startingOn(first)) : this;
  }

  /**
   * The scenario for a shop, whose supplies are the bookings that may be taken. Rooms that
   * cancellations should bring back cannot be sold yet, so they count as less demand for the rest.
   */
  public Scenario scenario() {
    return market.scenario(
        history.name(),
        stocked(Vacancy::sellable),
        demand.periods(
            item ->
                vacancies.get(item).sellable() == 0
                    ? 1
                    : (double) vacancies.get(item).sellable() / vacancies.get(item).priced()));
  }

  /** The scenario for today's prices alone, in which those rooms are part of the supply. */
  public Scenario scenarioForToday() {
    return market.scenario(history.name(), stocked(Vacancy::priced), demand.periods(item -> 1));
  }

  /** With these supplies, and no price below the risk of turning a guest away. */
  private List<Item> stocked(ToIntFunction<Vacancy> units) {
    var items = new ArrayList<Item>();
    for (Item item : market.items) {
      Vacancy night = vacancies.get(items.size());
      var allowed = new AllowedPrices(item, market.rules.tick());
      double floor =
          night.risk() > item.floor() ? allowed.atLeast(Rails.rounded(night.risk())) : item.floor();
      items.add(
          item.supply() == 0 || !Double.isFinite(floor)
              ? item.withSupply(0)
              : new Item(item.id(), units.applyAsInt(night), floor, item.ceiling(), item.ladder()));
    }
    return items;
  }

  /** By item. */
  public List<NightBooks> nights() {
    double[] toCome = demand.guestsByItem();
    return IntStream.range(0, vacancies.size())
        .mapToObj(
            item -> {
              Place place = market.places.get(item);
              return new NightBooks(
                  catalog.night(place.room(), place.day()),
                  catalog.supply(place.room(), place.day()),
                  vacancies.get(item).sellable(),
                  vacancies.get(item).guests(),
                  toCome[item],
                  model.rate(place.room(), place.day()));
            })
        .toList();
  }

  /** The number that the fit saw. */
  public int stays() {
    return known.size();
  }

  public StayTerms terms() {
    return terms;
  }

  public List<Problem> assumptions() {
    return List.copyOf(market.assumptions);
  }

  /** By item id, the bookings on hand beyond the rooms, on the nights that take no more. */
  public Map<String, Integer> oversold() {
    var oversold = new LinkedHashMap<String, Integer>();
    for (int item = 0; item < vacancies.size(); item++) {
      Place place = market.places.get(item);
      int excess = vacancies.get(item).booked() - catalog.supply(place.room(), place.day());
      if (vacancies.get(item).sellable() == 0 && excess > 0) {
        oversold.put(market.items.get(item).id(), excess);
      }
    }
    return oversold;
  }

  public List<Problem> warnings() {
    var warnings = new ArrayList<>(model.warnings());
    LocalDate asOf = terms.asOf();
    long sold =
        history.stays().stream()
            .filter(stay -> stay.cancelled() == null)
            .filter(
                stay ->
                    stay.firstDay() <= terms.lastDay()
                        && stay.firstDay() + stay.nights() > terms.firstDay())
            .count();
    if (asOf == null && sold > 0) {
      warnings.add(
          Problem.of(
              "bookings_on_hand",
              "%s of the file's bookings %s for the nights on sale, and their rooms would be sold"
                  + " again; give {asOf} today's date to count them",
              sold,
              sold == 1 ? "is" : "are"));
    }
    if (asOf != null && asOf.toEpochDay() - model.known.today > STALE_DAYS) {
      warnings.add(
          Problem.of(
              "old_export",
              "the file has no booking since %s; if it is an old export, rooms that were booked"
                  + " later would be sold again",
              LocalDate.ofEpochDay(model.known.today - 1)));
    }
    List<String> oversold = List.copyOf(oversold().keySet());
    if (!oversold.isEmpty()) {
      warnings.add(
          Problem.of(
              "oversold",
              "there are more bookings on hand than rooms, so these nights are closed: %s",
              DemandModel.firstFew(oversold)));
    }
    return warnings;
  }
}
