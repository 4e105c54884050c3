package stoa.internal.lab.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.ItemOutlook;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;

/** The rate to post now for each night of a season, by date and then by room. */
public record TodaysRates(List<Row> rows) {
  public TodaysRates {
    rows =
        rows.stream()
            .sorted(Comparator.comparing(row -> requireNonNullElse(row.date, LocalDate.MIN)))
            .toList();
  }

  /**
   * One room on one night.
   *
   * @param date null for an item of a shop that is no night
   * @param rate null if it is off sale
   * @param expectedOccupancy the share of all its rooms, with the guests on hand
   */
  public record Row(
      @Nullable LocalDate date,
      String room,
      @Nullable Double rate,
      int roomsLeft,
      double expectedOccupancy) {}

  /** From what a mechanism does with the fit's {@link StayFit#scenarioForToday}. */
  public static TodaysRates of(StayFit fit, Season season, ItemOutlook outlook) {
    var rows = new ArrayList<Row>();
    List<StayFit.NightBooks> nights = fit.nights();
    for (int item = 0; item < nights.size(); item++) {
      StayFit.NightBooks books = nights.get(item);
      double rate = books.left() > 0 ? outlook.openingPrice(item) : PriceList.NOT_OFFERED;
      if (season.holds(books.night().date())) {
        rows.add(
            new Row(
                books.night().date(),
                books.night().room(),
                rate == PriceList.NOT_OFFERED ? null : rate,
                books.left(),
                Money.round(
                    Math.min(1, (books.guests() + outlook.sold(item)) / Math.max(1, books.rooms())),
                    3)));
      }
    }
    return new TodaysRates(rows);
  }

  public void csv(Writer out) throws IOException {
    var csv = new Csv(out, "date", "room", "rate", "rooms_left", "expected_occupancy");
    for (Row row : rows) {
      csv.row(
          Objects.toString(row.date, null),
          row.room,
          row.rate,
          row.roomsLeft,
          row.expectedOccupancy);
    }
  }

  public void json(JsonWriter out) throws IOException {
    out.objects(
        "rates",
        rows,
        row -> {
          out.put("date", Objects.toString(row.date, null))
              .put("room", row.room)
              .putIfAny("rate", row.rate);
          out.put("roomsLeft", row.roomsLeft).put("expectedOccupancy", row.expectedOccupancy);
        });
  }
}
