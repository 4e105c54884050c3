package stoa.internal.lab.generator;

import java.io.IOException;
import java.io.Writer;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Csv;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;

/**
 * A made-up inn whose true demand is known, so that prices fitted to its sales can be judged.
 *
 * <p>A night's <em>level</em> follows the year around 150. Guests come in a Poisson stream, more of
 * them when the level is high and on Fridays, and book an exponential 25 days ahead. A guest's
 * value is its nights' levels times a lognormal factor. The inn charges one multiple of the level.
 *
 * @param load the room-nights asked for over the rooms, at the level of 150
 */
public record Inn(int rooms, double load) {
  public static final String ROOM = "room";

  /** The first day after its history. */
  public static final LocalDate TODAY = LocalDate.of(2026, 5, 16);

  public static final int HISTORY_DAYS = 500;

  private static final double LEVEL = 150;
  private static final double[] LENGTH_ODDS = {0.3, 0.3, 0.2, 0.12, 0.08};
  private static final double MEAN_NIGHTS = 2.38;
  private static final double DAYS_AHEAD = 25;
  private static final double SPREAD = 0.35;

  /** The best multiple is searched over about this many guests. */
  private static final int GUESTS_TO_SEARCH = 60_000;

  /** Someone who wants a stay, and would pay up to a value for it. */
  public record Guest(LocalDateTime booked, LocalDate firstNight, int nights, double value) {
    /** The sum of its nights' levels. */
    public double level() {
      return IntStream.range(0, nights)
          .mapToDouble(night -> Inn.level(firstNight.plusDays(night)))
          .sum();
    }
  }

  public record Sale(Guest guest, double price) {}

  public Inn {
    BadInput.unless(rooms >= 1 && rooms <= 500, "an inn has from 1 to 500 rooms");
  }

  private static double level(LocalDate night) {
    return LEVEL
        * StrictMath.exp(0.25 * StrictMath.sin(2 * Math.PI * (night.getDayOfYear() - 110) / 365));
  }

  /** Those who want a stay that starts on one of some days, in the order in which they book. */
  public List<Guest> guests(LocalDate from, int days, long seed) {
    var guests = new ArrayList<Guest>();
    for (LocalDate day : from.datesUntil(from.plusDays(days)).toList()) {
      UniformRandomProvider random = Seeds.GENERATOR.stream(seed, day.toEpochDay());
      double expected =
          load
              * rooms
              / MEAN_NIGHTS
              * StrictMath.pow(level(day) / LEVEL, 1.5)
              * (day.getDayOfWeek() == DayOfWeek.FRIDAY ? 1.6 : 0.9);
      for (double count = exponential(random); count < expected; count += exponential(random)) {
        int nights = 1;
        for (double draw = random.nextDouble();
            nights < LENGTH_ODDS.length && draw >= LENGTH_ODDS[nights - 1];
            nights++) {
          draw -= LENGTH_ODDS[nights - 1];
        }
        LocalDateTime booked =
            day.atTime(18, 0)
                .minus(Duration.ofMinutes((long) (24 * 60 * DAYS_AHEAD * exponential(random))));
        double factor =
            StrictMath.exp(SPREAD * Math.sqrt(2) * Erf.erfInv(2 * random.nextDouble() - 1));
        guests.add(
            new Guest(booked, day, nights, factor * new Guest(booked, day, nights, 0).level()));
      }
    }
    guests.sort(Comparator.comparing(Guest::booked));
    return guests;
  }

  private static double exponential(UniformRandomProvider random) {
    return -StrictMath.log(1 - random.nextDouble());
  }

  /** What it sells to some guests at a multiple of the level, first come first served. */
  public List<Sale> sell(List<Guest> guests, double multiple) {
    var taken = new HashMap<LocalDate, Integer>();
    var sales = new ArrayList<Sale>();
    for (Guest guest : guests) {
      double price = Money.round(multiple * guest.level(), 2);
      List<LocalDate> nights =
          IntStream.range(0, guest.nights).mapToObj(guest.firstNight::plusDays).toList();
      if (guest.value >= price
          && nights.stream().allMatch(night -> taken.getOrDefault(night, 0) < rooms)) {
        nights.forEach(night -> taken.merge(night, 1, Integer::sum));
        sales.add(new Sale(guest, price));
      }
    }
    return sales;
  }

  /** The multiple of the level that takes the most over whole years, to 0.02. */
  public double bestMultiple() {
    int years =
        (int) Math.max(1, Math.min(50, GUESTS_TO_SEARCH * MEAN_NIGHTS / (365 * load * rooms)));
    List<Guest> guests = guests(TODAY, 365 * years, 0);
    ToDoubleFunction<Integer> takings =
        cents -> sell(guests, cents / 100.0).stream().mapToDouble(Sale::price).sum();
    int best = 70;
    for (int step : new int[] {10, 4, 2}) {
      double most = takings.applyAsDouble(best);
      for (int direction : new int[] {step, -step}) {
        for (double next = takings.applyAsDouble(best + direction);
            next > most;
            next = takings.applyAsDouble(best + direction)) {
          most = next;
          best += direction;
        }
      }
    }
    return best / 100.0;
  }

  /** Its sales for the nights before {@link #TODAY}. */
  public List<Sale> history(double multiple, long seed) {
    return sell(guests(TODAY.minusDays(HISTORY_DAYS), HISTORY_DAYS, seed), multiple);
  }

  /** As a booking system would export them. */
  public static void write(List<Sale> sales, Writer out) throws IOException {
    var csv = new Csv(out, "booked", "check_in", "check_out", "room", "total");
    for (Sale sale : sales) {
      Guest guest = sale.guest;
      csv.row(
          guest.booked.toLocalDate().toString(),
          guest.firstNight.toString(),
          guest.firstNight.plusDays(guest.nights).toString(),
          ROOM,
          sale.price);
    }
  }
}
