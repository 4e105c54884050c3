package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.Limits;
import stoa.internal.market.Progress;

class StayReaderTest {
  private static final Dialect ANY = new Dialect(null, null, false);
  private static final StayColumns PLAIN =
      new StayColumns(
          "start", null, "nights", "booked", null, "item", "value", false, null, null, null);
  private static final StayColumns ENDS =
      new StayColumns(
          "start", "end", null, "booked", null, "item", "value", false, null, null, null);

  static TextSource file(String name) {
    return TextSource.file("src/test/resources/histories/" + name, Limits.FILE_BYTES);
  }

  private static StayReader.Result read(TextSource source, StayColumns columns, String... where) {
    var selection = new RowSelection(Stream.of(where).map(RowFilter::parse).toList(), false);
    return new StayReader(columns, ANY, selection, Supply.parse("3")).read(source, Progress.NONE);
  }

  @Test
  void theSitesExportsLessTheirCancelledRowsAreThePlainFile() {
    StayReader.Result plain = read(file("stays-plain.csv"), PLAIN);
    assertThat(plain.stays())
        .hasSize(75)
        .isSortedAccordingTo(Comparator.comparing(Stay::booked))
        .contains(
            new Stay(
                "Double",
                LocalDate.of(2025, 6, 29),
                7,
                LocalDate.of(2025, 6, 18).atStartOfDay(),
                1169));
    var listing =
        new StayColumns(
            "Start date",
            "End date",
            null,
            "Booked",
            null,
            "Listing",
            "Earnings",
            false,
            null,
            null,
            null);
    var travel =
        new StayColumns(
            "Check-in",
            "Check-out",
            null,
            "Booked on",
            null,
            "Unit type",
            "Price",
            false,
            null,
            null,
            null);
    assertThat(read(file("stays-listing-site.csv"), listing, "Status!=Canceled by guest"))
        .isEqualTo(plain);
    assertThat(read(file("stays-travel-site.csv"), travel, "status=OK")).isEqualTo(plain);
    assertThat(Problem.texts(read(file("stays-travel-site.csv"), travel).notes()))
        .singleElement()
        .asString()
        .contains("15 of the rows", "--where 'Status!=cancelled_by_guest'");
  }

  @Test
  void theOrderOfTheRowsDoesNotMatter() throws IOException {
    var lines = new ArrayList<>(Files.readAllLines(Path.of(file("stays-plain.csv").name())));
    Collections.reverse(lines.subList(1, lines.size()));
    assertThat(read(TextSource.of("s.csv", String.join("\n", lines)), PLAIN))
        .isEqualTo(read(file("stays-plain.csv"), PLAIN));
  }

  @Test
  void nightsAddUpAndRatesMultiply() {
    var columns =
        new StayColumns("start", null, "a+b", null, "lead", "item", "rate", true, null, null, null);
    assertThat(
            read(
                    TextSource.of("s.csv", "start,a,b,lead,item,rate\n45720,2,1 night,4,x,81.9\n"),
                    columns)
                .stays())
        .containsExactly(
            new Stay(
                "x", LocalDate.of(2025, 3, 4), 3, LocalDate.of(2025, 2, 28).atStartOfDay(), 245.7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-06-08 | the stay ends on 2025-06-08, before it starts on 2025-06-09
          2025-06-31 | "2025-06-31" in column "end" is not a date
          2052-06-10 | the nights by "end" are not a whole number from 1 to 1000
          -2         | the nights by "nights" are not a whole number
          1.5        | the nights by "nights" are not a whole number
          """)
  void badInputNamesItsLine(String length, String message) {
    boolean ends = length.length() == 10;
    String text =
        "booked,start,%s,item,value\n2025-01-01,2025-06-09,%s,x,1\n2025-01-01,2025-06-09,%s,x,1\n"
            .formatted(ends ? "end" : "nights", ends ? "2025-06-10" : "1", length);
    TextSource source = TextSource.of("s.csv", text);
    assertThatThrownBy(() -> read(source, ends ? ENDS : PLAIN))
        .hasMessageStartingWith("s.csv:3: " + message);
    var lenient =
        new StayReader(
            ends ? ENDS : PLAIN,
            new Dialect(null, null, true),
            RowSelection.ALL,
            Supply.parse("1"));
    assertThat(lenient.read(source, Progress.NONE).skippedRows()).isEqualTo(1);
  }

  @Test
  @Tag("external")
  void readsTheHotelsBookings() {
    var columns =
        new StayColumns(
            "arrival_date",
            null,
            "stays_in_weekend_nights+stays_in_week_nights",
            null,
            "lead_time",
            "reserved_room_type",
            "avg_price_per_room",
            true,
            null,
            null,
            null);
    List<Stay> stays =
        read(TextSource.file("../shared/data/hotel/bookings.csv", Limits.FILE_BYTES), columns)
            .stays();
    assertThat(stays)
        .hasSize(15_402)
        .contains(
            new Stay(
                "a",
                LocalDate.of(2016, 7, 2),
                7,
                LocalDate.of(2016, 7, 2).minusDays(248).atStartOfDay(),
                573.3));
    assertThat(stays)
        .filteredOn(
            stay ->
                Set.of("a", "d", "e").contains(stay.item())
                    && stay.firstNight().isAfter(LocalDate.of(2017, 7, 7))
                    && stay.firstNight().isBefore(LocalDate.of(2017, 8, 26)))
        .hasSize(1433);
  }
}
