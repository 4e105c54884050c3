package stoa.internal.lab.spreadsheet;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.Names;

/** Notices that the rows of a history of stays are not each one room with its whole price. */
record StayWarnings(DataRows data, StayColumns columns) {
  List<Problem> of(List<Stay> stays) {
    return Stream.of(rooms(), ledger(), nightlyRate(stays)).flatMap(List::stream).toList();
  }

  private String heading(int column) {
    return data.sheet.headings().get(column);
  }

  private List<Problem> rooms() {
    return data.unused(Role.ROOMS)
        .filter(column -> columns.rooms() == null)
        .filter(
            column ->
                data.firstRows().stream()
                    .anyMatch(row -> Numbers.read(row.cell(column)).withPoint() > 1))
        .limit(1)
        .map(
            column ->
                Problem.of(
                    "unused_rooms",
                    "column %s looks like a number of rooms, but each row counts as one room at the"
                        + " whole amount; add {rooms=%s}",
                    Names.quote(heading(column)),
                    heading(column)))
        .toList();
  }

  /** A ledger has a row for each payment, and perhaps a column that tells stays from extras. */
  private List<Problem> ledger() {
    String named = columns.code();
    Optional<Integer> code =
        named != null
            ? Optional.of(data.sheet.column(named, null, "booking"))
            : data.unused(Role.BOOKING).findFirst();
    if (code.isEmpty()) {
      return List.of();
    }
    int start = data.sheet.column(data.sheet.parts(columns.start()).get(0), null, "start");
    List<List<Sheet.Row>> shared =
        data.firstRows().stream()
            .filter(row -> !Cells.missing(row.cell(code.get())))
            .collect(
                groupingBy(row -> List.of(row.cell(code.get()), row.cell(start), data.item(row))))
            .values()
            .stream()
            .filter(rows -> rows.size() > 1)
            .toList();
    var warnings = new ArrayList<Problem>();
    if (named == null && !shared.isEmpty()) {
      warnings.add(
          Problem.of(
              "unused_booking",
              "rows share a code in column %s, but each counts as a stay; if they are payments for"
                  + " one stay, add {booking=%s}",
              Names.quote(heading(code.get())),
              heading(code.get())));
    }
    IntStream.range(0, data.sheet.headings().size())
        .filter(
            column ->
                Cells.fold(heading(column))
                    .matches("((transaction|payment|entry).?)?(type|typ|tipo|kind|art)"))
        .filter(
            column ->
                shared.stream()
                    .anyMatch(
                        rows -> rows.stream().map(row -> row.cell(column)).distinct().count() > 1))
        .forEach(
            column ->
                warnings.add(
                    Problem.of(
                        "extras",
                        "column %s tells the rows of one booking apart; to leave out extras, add"
                            + " {where=%s}",
                        Names.quote(heading(column)),
                        heading(column) + "=" + commonest(column))));
    return warnings;
  }

  private String commonest(int column) {
    Map<String, Long> counts =
        data.firstRows().stream()
            .collect(groupingBy(row -> row.cell(column), TreeMap::new, counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /**
   * A stay's whole price grows with its nights: in logarithms the slope is near 1. It is near 0 for
   * a nightly rate read as a total, and near 2 for a total read as a rate. Where the stays are too
   * few or too alike to tell, the heading decides.
   */
  private List<Problem> nightlyRate(List<Stay> stays) {
    var line = new SimpleRegression();
    stays.stream()
        .filter(stay -> stay.value() > 0)
        .forEach(stay -> line.addData(Math.log(stay.nights()), Math.log(stay.value())));
    double doubt = line.getN() < 8 ? Double.NaN : 3 * line.getSlopeStdErr();
    String column = Names.quote(columns.value());
    if (columns.perNight()) {
      return line.getSlope() - doubt > 1.6
          ? List.of(
              Problem.of(
                  "total_as_rate",
                  "column %s grows with the nights, as a whole stay's price does; if it is one,"
                      + " leave out {perNight}",
                  column))
          : List.of();
    }
    boolean byHeading =
        Role.suggestsNightlyRate(columns.value())
            && !(line.getSlope() - doubt > 0.5)
            && stays.stream().anyMatch(stay -> stay.nights() > 1);
    return byHeading || line.getSlope() + doubt < 0.4
        ? List.of(
            Problem.of(
                "rate_as_total",
                "column %s looks like a nightly rate, but is read as the whole stay's price; add"
                    + " {perNight}",
                column))
        : List.of();
  }
}
