package stoa.internal.lab.stays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.plan.Planner;
import stoa.internal.files.Presets;
import stoa.internal.files.Problem;
import stoa.internal.lab.generator.Inn;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.lab.stays.StayFit.NightBooks;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;

/** The model against histories whose truth is known. */
class StayModelTest {
  private static final LocalDate TODAY = Inn.TODAY;

  private static StayHistory history(int rooms, List<Stay> stays) {
    return new StayHistory("inn", List.of(new Item("room", rooms)), true, true, stays);
  }

  private static StayTerms terms(int days, LocalDate asOf, Double overbook) {
    var none = new ItemAmounts("", null, Map.of());
    return new StayTerms(
        new Season(TODAY, TODAY.plusDays(days - 1)),
        asOf,
        false,
        none,
        new RuleSettings(Objective.REVENUE, null, null, none, none, List.of()),
        DemandScale.SAME,
        Elasticity.AUTO,
        overbook,
        List.of());
  }

  private static List<Stay> stays(List<Inn.Sale> sales) {
    return sales.stream()
        .map(
            sale ->
                new Stay(
                    "room",
                    sale.guest().firstNight(),
                    sale.guest().nights(),
                    sale.guest().booked(),
                    sale.price()))
        .toList();
  }

  /** One-night stays booked ten days ahead, by the days before today. */
  private static List<Stay> daily(int days, IntUnaryOperator guests, IntToDoubleFunction rate) {
    var stays = new ArrayList<Stay>();
    for (int ago = days; ago > 0; ago--) {
      for (int guest = 0; guest < guests.applyAsInt(ago); guest++) {
        LocalDate night = TODAY.minusDays(ago);
        stays.add(
            new Stay(
                "room", night, 1, night.minusDays(10).atTime(9, guest), rate.applyAsDouble(ago)));
      }
    }
    return stays;
  }

  private static double toCome(StayFit fit, int from, int to) {
    return fit.nights().subList(from, to).stream().mapToDouble(NightBooks::toCome).sum();
  }

  @Test
  void guestsWhoFoundTheInnFullAreCounted() {
    var inn = new Inn(10, 2.5);
    var fit = new StayFit(history(10, stays(inn.history(0.9, 1))), terms(365, null, null));
    double wanted =
        new Inn(500, 0.05)
            .sell(inn.guests(TODAY, 365, 2), 0.9).stream()
                .mapToDouble(sale -> sale.guest().nights())
                .sum();

    assertThat(wanted).isGreaterThan(1.5 * 3650);
    assertThat(toCome(fit, 0, 365)).isCloseTo(wanted, withinPercentage(15));
    for (NightBooks night : fit.nights().subList(0, 365)) {
      double level = new Inn.Guest(null, night.night().date(), 1, 0).level();
      assertThat(night.usualRate()).isCloseTo(0.9 * level, withinPercentage(3));
    }
  }

  @Test
  void onlyGuestsStillToBookAreExpected() {
    var stays = new ArrayList<>(daily(60, ago -> 4, ago -> 100));
    daily(10, ago -> 4, ago -> 100).stream()
        .map(
            stay ->
                new Stay(
                    "room", stay.firstNight().plusDays(10), 1, stay.booked().plusDays(10), 100))
        .forEach(stays::add);
    var fit = new StayFit(history(9, stays), terms(30, TODAY, null));

    assertThat(fit.nights().get(2).left()).isEqualTo(5);
    assertThat(fit.nights().get(2).toCome()).isLessThan(0.01);
    assertThat(fit.nights().get(20).left()).isEqualTo(9);
    assertThat(fit.nights().get(20).toCome()).isCloseTo(4, within(0.4));
  }

  @Test
  void aWeekendsPremiumIsFoundInTheTotalsOfLongerStays() {
    var random = new SplittableRandom(1);
    var stays = new ArrayList<Stay>();
    for (int stay = 0; stay < 600; stay++) {
      LocalDate first = TODAY.minusDays(200 - stay / 3);
      int nights = 1 + random.nextInt(4);
      double total =
          first
              .datesUntil(first.plusDays(nights))
              .mapToDouble(night -> night.getDayOfWeek() == DayOfWeek.SATURDAY ? 150 : 100)
              .sum();
      stays.add(new Stay("room", first, nights, first.minusDays(5).atStartOfDay(), total));
    }

    for (NightBooks night : new StayFit(history(20, stays), terms(7, null, null)).nights()) {
      assertThat(night.usualRate())
          .isCloseTo(
              night.night().date().getDayOfWeek() == DayOfWeek.SATURDAY ? 150 : 100,
              withinPercentage(4));
    }
  }

  @Test
  void aSteadyTrendIsBelievedAndASlowStartIsNot() {
    var steady =
        new StayFit(
            history(9, daily(730, ago -> 2, ago -> 120 * Math.pow(1.1, -ago / 365.0))),
            terms(7, null, null));
    assertThat(steady.nights().get(0).usualRate()).isCloseTo(120, withinPercentage(2));
    assertThat(steady.warnings()).isEmpty();

    var slow =
        new StayFit(
            history(9, daily(420, ago -> ago > 364 ? 2 : 5, ago -> 100)), terms(7, null, null));
    assertThat(Problem.texts(slow.assumptions()))
        .anyMatch(text -> text.contains("bookings 1.00 times"));

    var leap =
        new StayFit(
            history(9, daily(410, ago -> 2, ago -> ago > 364 ? 100 : 234)), terms(7, null, null));
    assertThat(Problem.texts(leap.warnings()))
        .singleElement()
        .asString()
        .contains("rates were 2.34 times", "only 1.00");
  }

  @Test
  void aLongHistoryGivesLastYearsRatesAndCarriesOnlyALastingTrend() {
    assertThat(rateAfterFourYears(ago -> ago > 364 ? 100 : 110))
        .isCloseTo(110, withinPercentage(1));
    assertThat(rateAfterFourYears(ago -> ago > 728 ? 120 : 100))
        .isCloseTo(100, withinPercentage(3));
    assertThat(rateAfterFourYears(ago -> 120 * Math.pow(1.1, -ago / 365.0)))
        .isCloseTo(120, withinPercentage(2));
  }

  @Test
  void aStepInTheSellersRatesHoldsForEverySeason() {
    var fit =
        new StayFit(
            history(9, daily(1000, ago -> 2, ago -> ago > 60 ? 100 : 140)), terms(365, null, null));
    assertThat(fit.nights())
        .allSatisfy(night -> assertThat(night.usualRate()).isCloseTo(140, withinPercentage(1)));
    assertThat(Problem.texts(fit.warnings()))
        .singleElement()
        .asString()
        .contains("since " + TODAY.minusDays(60), "1.40 times");

    var passing =
        new StayFit(
            history(9, daily(1000, ago -> 2, ago -> ago > 200 || ago < 140 ? 100 : 140)),
            terms(30, null, null));
    assertThat(passing.nights().get(0).usualRate()).isCloseTo(100, withinPercentage(2));
    assertThat(passing.warnings()).isEmpty();
  }

  @Test
  void aStepMayHoldForBookingsFromOneDayOn() {
    var stays = new ArrayList<Stay>();
    for (LocalDate booked : TODAY.minusDays(900).datesUntil(TODAY).toList()) {
      for (int ahead : new int[] {2, 40, 120}) {
        stays.add(
            new Stay(
                "room",
                booked.plusDays(ahead),
                1,
                booked.atStartOfDay(),
                booked.isBefore(TODAY.minusDays(45)) ? 100 : 75));
      }
    }
    var fit = new StayFit(history(9, stays), terms(300, TODAY, null));
    assertThat(fit.nights())
        .allSatisfy(night -> assertThat(night.usualRate()).isCloseTo(75, withinPercentage(1)));
    assertThat(Problem.texts(fit.warnings()))
        .singleElement()
        .asString()
        .contains("bookings since " + TODAY.minusDays(45), "0.75 times");
  }

  @Test
  void oneDearNightKeepsItsRateAndLeavesItsNeighbours() {
    MonthDay feast = MonthDay.from(TODAY.plusDays(10));
    List<Stay> stays =
        daily(1100, ago -> 4, ago -> MonthDay.from(TODAY.minusDays(ago)).equals(feast) ? 250 : 100);
    List<StayFit.NightBooks> nights =
        new StayFit(history(9, stays), terms(30, null, null)).nights();
    for (int day = 0; day < 30; day++) {
      assertThat(nights.get(day).usualRate())
          .isCloseTo(day == 10 ? 250 : 100, withinPercentage(day == 10 ? 10 : 3));
    }
  }

  @Test
  void aClosureShowsNothingOfDemand() {
    var fit =
        new StayFit(
            history(9, daily(800, ago -> ago > 280 && ago <= 380 ? 0 : 3, ago -> 100)),
            terms(60, null, null));
    assertThat(fit.nights().get(30).toCome()).isCloseTo(3, withinPercentage(5));
    assertThat(Problem.texts(fit.warnings()))
        .singleElement()
        .asString()
        .contains(TODAY.minusDays(380) + " to " + TODAY.minusDays(281));
  }

  private static double rateAfterFourYears(IntToDoubleFunction rate) {
    var fit = new StayFit(history(9, daily(1456, ago -> 2, rate)), terms(365, null, null));
    return fit.nights().stream()
        .limit(7)
        .mapToDouble(StayFit.NightBooks::usualRate)
        .average()
        .orElseThrow();
  }

  /**
   * Each night has 20 bookings made 30 days ahead, of which every fourth is cancelled the day
   * before.
   */
  private static List<Stay> withCancellations() {
    var stays = new ArrayList<Stay>();
    for (int day = -60; day < 20; day++) {
      LocalDate night = TODAY.plusDays(day);
      for (int guest = 0; guest < 20; guest++) {
        stays.add(
            new Stay(
                "room",
                night,
                1,
                night.minusDays(30).atTime(9, guest),
                100,
                guest % 4 == 0 ? night.minusDays(1) : null));
      }
    }
    return stays;
  }

  @Test
  void nothingIsOversoldUnlessTheSellerAsks() {
    StayHistory history = history(20, withCancellations());
    var careful = new StayFit(history, terms(20, TODAY, null));
    assertThat(careful.nights().get(10).guests()).isCloseTo(15, within(0.2));
    assertThat(careful.scenario().item(10).supply()).isZero();

    int cheap = new StayFit(history, terms(20, TODAY, 200.0)).scenario().item(10).supply();
    Item dear = new StayFit(history, terms(20, TODAY, 12_000.0)).scenario().item(10);
    assertThat(cheap).isEqualTo(5);
    assertThat(dear.supply()).isOne();
    // All of 20 come with a chance of about 0.01 by the normal approximation.
    assertThat(dear.floor()).isBetween(100.0, 150.0);
  }

  @Test
  void nothingAfterADayChangesAPriceBeforeIt() {
    var random = new SplittableRandom(1);
    var inn = new Inn(4, 2);
    List<Stay> stays =
        stays(inn.sell(inn.guests(TODAY.minusDays(90), 104, 1), 1)).stream()
            .map(
                stay ->
                    new Stay(
                        "room",
                        stay.firstNight(),
                        stay.nights(),
                        stay.booked(),
                        stay.value(),
                        random.nextInt(4) == 0
                            ? stay.booked()
                                .toLocalDate()
                                .plusDays(random.nextInt(1 + stay.daysAhead()))
                            : null))
            .toList();
    LocalDate day = TODAY.minusDays(3);
    List<Stay> other = new ArrayList<>(history(4, stays).knownBefore(day));
    other.add(new Stay("room", TODAY.plusDays(5), 9, day.atTime(12, 0), 9000.125));

    assertThat(pricesBefore(day, other)).hasSizeGreaterThan(10).isEqualTo(pricesBefore(day, stays));
    assertThat(new StayFit(history(4, other), terms(14, day, 300.0)).scenario().buyers())
        .isEqualTo(new StayFit(history(4, stays), terms(14, day, 300.0)).scenario().buyers());
  }

  private static List<Double> pricesBefore(LocalDate day, List<Stay> stays) {
    var backtest =
        new StayBacktest(
            history(4, stays),
            terms(14, null, 300.0),
            null,
            "1",
            (scenario, progress) -> Planner.DEFAULT.plan(scenario));
    backtest.run(List.of(Presets.named("forecast")), Presets.named("forecast"), Progress.NONE);
    return backtest.sellers().get("forecast").quoted().stream()
        .filter(quoted -> quoted.guest().stay().booked().toLocalDate().isBefore(day))
        .map(FrontDesk.Quoted::price)
        .toList();
  }
}
