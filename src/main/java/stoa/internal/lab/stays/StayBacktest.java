package stoa.internal.lab.stays;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.History;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.lab.stays.FrontDesk.Tariff;
import stoa.internal.lab.stays.Guests.Guest;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Item;
import stoa.internal.market.Night;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * Replays the bookings and cancellations of a season as they came. The model is fitted again as
 * time passes, from what was known that morning, and each mechanism prices the rooms that its own
 * sales have left. So no price depends on anything that came after it.
 */
public final class StayBacktest {

  private static final int MOST_DRAWS = 16;

  /** Draws are as many as make up about this many room-nights. */
  private static final int AMPLE_NIGHTS = 20_000;

  private static final int MOST_FITS_IN_SEASON = 10;

  private final StayHistory history;
  private final StayTerms terms;
  private final Catalog catalog;
  private final @Nullable Scenario given;
  private final String seed;
  private final List<Stay> replayed;

  /** The first day of the replay, if the terms give one; the model then learns nothing later. */
  private final int start;

  /** The bookings that stand on that day. They take rooms, and add to no result. */
  private final List<Stay> onHand;

  private final int draws;
  private final BiFunction<Scenario, Progress, Plan> planner;

  private final List<Entrant> entrants = new ArrayList<>();
  private final Map<String, Entrant> byName = new LinkedHashMap<>();
  private final List<List<Guest>> came = new ArrayList<>();
  private final ReplayedSeller own;
  private @Nullable Entrant worstCase;
  private @Nullable DemandModel modelAtOpening;
  private final List<String> notes = new ArrayList<>();
  private int fits;

  /** A mechanism in the replay. */
  private static final class Entrant {
    Preset preset;
    final ReplayedSeller seller;

    /** Its prices, if they need no fit. */
    @Nullable Tariff standing;

    Entrant(Preset preset, ReplayedSeller seller) {
      this.preset = preset;
      this.seller = seller;
    }
  }

  /**
   * Prepares one.
   *
   * @param given a scenario to price by throughout; null to fit them
   */
  public StayBacktest(
      StayHistory history,
      StayTerms terms,
      @Nullable Scenario given,
      String seed,
      BiFunction<Scenario, Progress, Plan> planner) {
    this.history = history;
    this.terms = terms;
    this.given = given;
    this.seed = seed;
    this.planner = planner;
    LocalDate asOf = terms.asOf();
    start = asOf == null ? Integer.MIN_VALUE : (int) asOf.toEpochDay();
    onHand =
        history.stays().stream()
            .filter(
                stay ->
                    stay.bookedDay() < start
                        && (stay.cancelled() == null || stay.lastChangeDay() >= start))
            .toList();
    replayed =
        history.startingIn(terms.season()).stream()
            .filter(stay -> stay.bookedDay() >= start)
            .toList();
    Problem.unless(
        !replayed.isEmpty(),
        "nothing_to_replay",
        "no stay of the season was booked from {asOf=%s} on, so there is nothing to replay",
        String.valueOf(asOf));
    Problem.unless(
        given != null
            || replayed.size() < history.stays().size()
            || replayed.size() > DemandModel.LEAST_STAYS,
        "nothing_to_fit",
        "{from=%s} leaves nothing to fit on: %s",
        terms.season().from(),
        history.extent());
    catalog = new Catalog(history, terms, given);
    long nights =
        history.rooms().stream().mapToLong(room -> room.supply()).sum()
            * (terms.lastDay() - terms.firstDay() + 1);
    draws =
        terms.elasticity().isNone()
            ? 1
            : (int) Math.max(2, Math.min(MOST_DRAWS, AMPLE_NIGHTS / nights));
    own = new ReplayedSeller(catalog, terms.withoutOverbooking(), onHand, seed, 1, true);
    while (came.size() < draws) {
      came.add(new ArrayList<>());
    }
  }

  /**
   * Replays the season, once.
   *
   * @param favourite the one among the presets whose worst case is wanted
   */
  public void run(List<Preset> presets, Preset favourite, Progress progress) {
    for (Preset preset : presets) {
      Problem.unless(
          byName.put(preset.name(), enter(preset, false)) == null,
          "bad_value",
          "the mechanism \"%s\" is named twice",
          preset.name());
    }
    worstCase = terms.elasticity().isNone() ? null : enter(favourite, true);
    var guests = new Guests(onHand, replayed, catalog, terms, seed);
    List<Integer> days = fitDays();
    for (int at = 0; at + 1 < days.size(); at++) {
      int today = days.get(at);
      double done = (double) at / (days.size() - 1);
      Progress alive =
          (unused, what) -> {
            synchronized (this) {
              progress.reached(done, LocalDate.ofEpochDay(today).toString());
            }
          };
      alive.reached(0, "");
      DemandModel model =
          DemandModel.of(
              history.knownBefore(requireNonNullElse(terms.asOf(), LocalDate.ofEpochDay(today))),
              catalog,
              terms);
      modelAtOpening = today <= terms.firstDay() || modelAtOpening == null ? model : modelAtOpening;
      List<List<List<Guest>>> byDay =
          IntStream.range(today, days.get(at + 1))
              .mapToObj(day -> guests.on(day, draws, model))
              .toList();
      byDay.forEach(
          day -> IntStream.range(0, draws).forEach(draw -> came.get(draw).addAll(day.get(draw))));
      sell(model, today, byDay, alive);
    }
  }

  private Entrant enter(Preset preset, boolean realOnly) {
    var entrant =
        new Entrant(preset, new ReplayedSeller(catalog, terms, onHand, seed, draws, realOnly));
    entrants.add(entrant);
    return entrant;
  }

  /**
   * The mornings on which to fit, and one after the last event. They follow from the season alone:
   * weekly through it, unless it is long, and before it at intervals that shrink as it nears.
   */
  private List<Integer> fitDays() {
    int first = replayed.stream().mapToInt(Stay::bookedDay).min().orElseThrow();
    int last =
        Stream.concat(onHand.stream(), replayed.stream())
            .mapToInt(Stay::lastChangeDay)
            .max()
            .orElseThrow();
    var days = new TreeSet<Integer>();
    int interval = Math.max(7, (terms.lastDay() - terms.firstDay()) / MOST_FITS_IN_SEASON);
    IntStream.iterate(terms.firstDay(), day -> day <= terms.lastDay(), day -> day + interval)
        .forEach(days::add);
    for (int ahead = interval; days.first() > first; ahead += Math.max(interval, ahead / 2)) {
      days.add(terms.firstDay() - ahead);
    }
    days.add(Math.max(last, terms.lastDay()) + 1);
    if (terms.asOf() != null) {
      days.add(start);
    }
    return List.copyOf(
        days.tailSet(terms.asOf() != null ? start : requireNonNull(days.floor(first))));
  }

  private void sell(
      @Nullable DemandModel model, int today, List<List<List<Guest>>> byDay, Progress alive) {
    boolean quiet = byDay.stream().flatMap(List::stream).allMatch(List::isEmpty);
    SeasonMarket market =
        model == null || given != null || quiet
            ? null
            : new SeasonMarket(model, catalog, terms, terms.firstDay(), today);
    fits += market == null ? 0 : 1;
    if (given != null || market != null) {
      settleAuto(
          seller ->
              given != null
                  ? given
                  : seller.stocked(requireNonNull(market), requireNonNull(model), today),
          alive);
    }
    own.sell(model, null, today, byDay);
    var unused =
        Parallel.map(
            entrants.size(),
            Runtime.getRuntime().availableProcessors(),
            at -> {
              Entrant entrant = entrants.get(at);
              if (entrant.standing == null && (given != null || needsNoFit(entrant.preset))) {
                entrant.standing =
                    tariff(
                        entrant.preset,
                        requireNonNullElse(given, catalog.withoutBuyers(terms)),
                        false,
                        alive);
              }
              Tariff tariff =
                  entrant.standing != null || market == null
                      ? entrant.standing
                      : tariff(
                          entrant.preset,
                          entrant.seller.stocked(market, requireNonNull(model), today),
                          true,
                          alive);
              entrant.seller.sell(model, tariff, today, byDay);
              return at;
            });
  }

  /** These are held to the seller's own price rules alone, not to those of a fit. */
  private static boolean needsNoFit(Preset preset) {
    return preset.algorithm() == Algorithm.GREEDY || !preset.prices().isEmpty();
  }

  private Tariff tariff(Preset preset, Scenario scenario, boolean fitted, Progress alive) {
    return new Tariff(
        scenario,
        new MechanismFactory(planner.apply(scenario, alive))
            .reporting(alive)
            .build(preset)
            .mechanism(),
        fitted);
  }

  /**
   * Has {@code auto} choose at the first fit, for good. A mechanism that already takes part runs
   * once.
   */
  private void settleAuto(Function<ReplayedSeller, Scenario> scenario, Progress alive) {
    var choices = new LinkedHashMap<Preset, Preset>();
    for (Entrant entrant : List.copyOf(entrants)) {
      if (entrant.preset.algorithm() != Algorithm.AUTO) {
        continue;
      }
      Preset chosen =
          choices.computeIfAbsent(
              entrant.preset,
              auto ->
                  new MechanismFactory(planner.apply(scenario.apply(entrant.seller), alive))
                      .reporting(alive)
                      .build(auto)
                      .preset());
      Entrant same = byName.get(chosen.name());
      if (entrant != worstCase) {
        notes.add("%s chose %s at the first fit".formatted(entrant.preset.name(), chosen.name()));
        if (same != null && same.preset.equals(chosen) && !needsNoFit(chosen)) {
          byName.put(entrant.preset.name(), same);
          entrants.remove(entrant);
        }
      }
      entrant.preset = chosen;
    }
  }

  /** The mechanisms by name, in the order given. */
  public Map<String, ReplayedSeller> sellers() {
    var sellers = new LinkedHashMap<String, ReplayedSeller>();
    byName.forEach((name, entrant) -> sellers.put(name, entrant.seller));
    return sellers;
  }

  /** The name of the mechanism that ran under a name: itself, or the choice of {@code auto}. */
  public String ranAs(String name) {
    Entrant entrant = requireNonNull(byName.get(name));
    return byName.get(entrant.preset.name()) == entrant ? entrant.preset.name() : name;
  }

  /** The rates that were really charged, to as many of the real guests as the supply takes. */
  public ReplayedSeller own() {
    return own;
  }

  /** The name of those rates among the results, which a preset may have taken. */
  public String ownName() {
    return byName.containsKey("own") ? "own rates" : "own";
  }

  /**
   * The favourite if nobody pays more than it did and nobody new comes; null without an elasticity.
   */
  public @Nullable ReplayedSeller worstCase() {
    return worstCase == null ? null : worstCase.seller;
  }

  /** The most welfare from the guests who came, as a mean over the draws. */
  public BigDecimal hindsight() {
    double mean = came.stream().mapToDouble(guests -> hindsight(guests)).average().orElseThrow();
    return new BigDecimal(mean, new MathContext(13)).stripTrailingZeros();
  }

  /** For revenue it is not net of floors, so that no takings can pass it. */
  private double hindsight(List<Guest> guests) {
    var books = new Books(catalog, terms);
    onHand.stream().filter(stay -> stay.cancelled() == null).forEach(books::add);
    var positions = new HashMap<Night, Integer>();
    var items = new ArrayList<Item>();
    var buyers = new ArrayList<BuyerValues>();
    for (Guest guest : guests) {
      Stay stay = guest.stay();
      int room = catalog.roomOf(stay);
      for (int day : stay.days().toArray()) {
        if (positions.putIfAbsent(catalog.night(room, day), items.size()) == null) {
          items.add(
              new Item(
                  catalog.night(room, day).id(),
                  Math.max(0, catalog.supply(room, day) - books.booked(room, day))));
        }
      }
      double gain = guest.value() - (terms.forRevenue() ? 0 : catalog.floor(stay));
      if (stay.cancelled() == null && gain > 0) {
        buyers.add(
            BuyerValues.of(
                Bundle.of(
                    stay.days()
                        .map(day -> requireNonNull(positions.get(catalog.night(room, day))))
                        .toArray()),
                gain));
      }
    }
    return Hindsight.of(new Scenario("", items, List.of()), buyers).welfare();
  }

  /** The real guests who came, as one episode. */
  public History real() {
    return history.during(terms.season(), replayed);
  }

  /**
   * The nights on sale and the seller's objective, with the floors that {@link #hindsight} is net
   * of.
   */
  public Scenario catalog() {
    Scenario nights = requireNonNullElse(given, catalog.withoutBuyers(terms));
    return terms.forRevenue()
        ? nights.withItems(
            nights.items().stream().map(item -> new Item(item.id(), item.supply())).toList())
        : nights;
  }

  public boolean replaysCancellations() {
    return history.hasCancellations() || terms.overbook() != null;
  }

  /** The real stays of the season, with those that were cancelled. */
  public List<Stay> replayed() {
    return replayed;
  }

  public StayHistory history() {
    return history;
  }

  public StayTerms terms() {
    return terms;
  }

  public int fits() {
    return fits;
  }

  public int draws() {
    return draws;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Those of the fit on the season's first morning. */
  public List<Problem> assumptions() {
    return modelAtOpening == null ? List.of() : modelAtOpening.assumptions();
  }

  public List<Problem> warnings() {
    var warnings =
        new ArrayList<Problem>(
            modelAtOpening == null || given != null ? List.of() : modelAtOpening.warnings());
    int lastBooked = history.stays().stream().mapToInt(Stay::bookedDay).max().orElseThrow();
    if (terms.lastDay() - lastBooked > StayFit.STALE_DAYS) {
      warnings.add(
          Problem.of(
              "unfinished_season",
              "the file has no booking since %s, long before the season ends; if it was exported"
                  + " then, the later guests are missing, so try a season that is over",
              LocalDate.ofEpochDay(lastBooked)));
    }
    return warnings;
  }
}
