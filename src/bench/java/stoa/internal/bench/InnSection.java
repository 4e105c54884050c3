package stoa.internal.bench;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.engine.simulation.RunningMean;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.Inn;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.lab.stays.Elasticity;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.lab.stays.StayTerms;
import stoa.internal.market.Bundle;
import stoa.internal.market.Item;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;

/**
 * Prices fitted to a made-up inn's sales, against its own rates, on guests from its true demand.
 */
final class InnSection implements Section {
  private static final int DAYS = 60;
  private static final int HISTORIES = 8;
  private static final int RUNS = 100;
  private static final int ROUNDS = 6;
  private static final int REFITTED_HISTORIES = 6;

  /** The first four guided the choice of the elasticity, on other seeds. The rest did not. */
  private static final List<Inn> REFITTED =
      List.of(
          new Inn(10, 0.6),
          new Inn(10, 1),
          new Inn(10, 2.5),
          new Inn(30, 1.8),
          new Inn(5, 2),
          new Inn(20, 0.8),
          new Inn(50, 1.4));

  /** The inn, its rates over the best ones, and the target. */
  private record Case(Inn inn, double rates, String mechanism, double target) {}

  private static final List<Case> CASES =
      List.of(
          new Case(new Inn(3, 1.5), 1, "forecast", 0.99),
          new Case(new Inn(10, 1), 1, "forecast", 1.02),
          new Case(new Inn(10, 2.5), 1, "forecast", 1.04),
          new Case(new Inn(30, 1.8), 1, "forecast", 1.04),
          new Case(new Inn(10, 2.5), 0.8, "forecast", 1.08),
          new Case(new Inn(10, 2.5), 0.8, "adaptive", 1.17));

  /** A fit's prices for one season. */
  private record Shop(Scenario scenario, Mechanism mechanism, Season season) {
    static Shop fitted(Inn inn, List<Inn.Sale> sales, LocalDate from, int days, String mechanism) {
      var none = new ItemAmounts("", null, Map.of());
      var season = new Season(from, from.plusDays(days - 1));
      var rules = new RuleSettings(Objective.REVENUE, null, null, none, none, List.of());
      List<Stay> stays =
          sales.stream()
              .map(
                  sale ->
                      new Stay(
                          Inn.ROOM,
                          sale.guest().firstNight(),
                          sale.guest().nights(),
                          sale.guest().booked(),
                          sale.price()))
              .toList();
      Scenario scenario =
          new StayFit(
                  new StayHistory(
                      "inn", List.of(new Item(Inn.ROOM, inn.rooms())), true, false, stays),
                  new StayTerms(
                      season,
                      null,
                      false,
                      none,
                      rules,
                      DemandScale.SAME,
                      Elasticity.AUTO,
                      null,
                      List.of()))
              .scenario();
      var factory = new MechanismFactory(Planner.DEFAULT.plan(scenario));
      return new Shop(scenario, factory.build(Presets.named(mechanism)).mechanism(), season);
    }

    List<Inn.Sale> sell(List<Inn.Guest> guests) {
      var run = new MarketRun(scenario, mechanism, new MarketDraws(scenario, Secret.create("1")));
      var timetable = new Timetable(scenario);
      var sales = new ArrayList<Inn.Sale>();
      for (Inn.Guest guest : guests) {
        int first = (int) ChronoUnit.DAYS.between(season.from(), guest.firstNight());
        var nights = Bundle.of(IntStream.range(first, first + guest.nights()).toArray());
        if (run.offerAt(timetable.stepAt(season.daysAhead(guest.booked()))).total(nights)
            <= guest.value()) {
          sales.add(new Inn.Sale(guest, run.sell(nights).price()));
        }
      }
      return sales;
    }
  }

  @Override
  public void run() {
    try (var table =
        new Table(
            "Takings over the inn's own rates'",
            "rooms",
            "load",
            "its rates",
            "mechanism",
            "share",
            "worst history",
            "target")) {
      CASES.forEach(each -> compare(each, table));
    }
    for (boolean keepsHistory : new boolean[] {true, false}) {
      String title =
          "Selling a year and fitting again, to "
              + (keepsHistory ? "all sales so far" : "that year alone");
      try (var table =
          new Table(title, "rooms", "load", "1", "2", "3", "4", "5", "6", "6 less 1")) {
        REFITTED.forEach(inn -> refit(inn, keepsHistory, table));
      }
    }
  }

  private static void compare(Case trial, Table table) {
    Inn inn = trial.inn;
    double multiple = trial.rates * inn.bestMultiple();
    List<Double> shares =
        Parallel.map(
            HISTORIES,
            Runtime.getRuntime().availableProcessors(),
            history -> {
              Shop shop =
                  Shop.fitted(
                      inn, inn.history(multiple, history + 1), Inn.TODAY, DAYS, trial.mechanism);
              return share(
                  inn,
                  multiple,
                  shop,
                  trial.mechanism.equals("adaptive") ? RUNS / 5 : RUNS,
                  1000 * (history + 1L));
            });
    Estimate share = mean(shares, each -> each);
    table.row(
        inn.rooms(),
        inn.load(),
        trial.rates == 1 ? "the best" : "a fifth too low",
        trial.mechanism,
        String.format(Locale.ROOT, "%.3f \u00b1 %.3f", share.mean(), share.error()),
        figure(shares.stream().mapToDouble(Double::doubleValue).min().orElseThrow()),
        Table.atLeast(trial.target, share.mean()));
  }

  private static <T> Estimate mean(List<T> histories, ToDoubleFunction<T> figure) {
    var mean = new RunningMean();
    histories.stream().mapToDouble(figure).forEach(mean::add);
    return mean.estimate();
  }

  private static void refit(Inn inn, boolean keepsHistory, Table table) {
    double multiple = inn.bestMultiple();
    List<double[]> histories =
        Parallel.map(
            REFITTED_HISTORIES,
            Runtime.getRuntime().availableProcessors(),
            history -> rounds(inn, multiple, keepsHistory, history + 1));
    var row = new ArrayList<Object>(List.of(inn.rooms(), inn.load()));
    IntStream.range(0, ROUNDS)
        .forEach(round -> row.add(figure(mean(histories, shares -> shares[round]).mean())));
    Estimate drift = mean(histories, shares -> shares[ROUNDS - 1] - shares[0]);
    row.add(String.format(Locale.ROOT, "%+.3f \u00b1 %.3f", drift.mean(), drift.error()));
    table.row(row.toArray());
  }

  private static double[] rounds(Inn inn, double multiple, boolean keepsHistory, int seed) {
    var sales = new ArrayList<>(inn.history(multiple, seed));
    double[] shares = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      LocalDate from = Inn.TODAY.plusYears(round);
      Shop shop = Shop.fitted(inn, sales, from, 365, "forecast");
      shares[round] = share(inn, multiple, shop, RUNS / 10, 1000L * seed);
      if (!keepsHistory) {
        sales.clear();
      }
      sales.addAll(shop.sell(inn.guests(from, 365, seed)));
    }
    return shares;
  }

  private static double share(Inn inn, double multiple, Shop shop, int runs, long seed) {
    double own = 0;
    double fitted = 0;
    for (int run = 0; run < runs; run++) {
      List<Inn.Guest> guests =
          inn.guests(shop.season.from(), shop.season.days().size(), seed + run);
      own += takings(inn.sell(guests, multiple));
      fitted += takings(shop.sell(guests));
    }
    return fitted / own;
  }

  private static double takings(List<Inn.Sale> sales) {
    return sales.stream().mapToDouble(Inn.Sale::price).sum();
  }

  private static String figure(double share) {
    return String.format(Locale.ROOT, "%.3f", share);
  }
}
