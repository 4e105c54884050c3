package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.job.Options;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.lab.job.StayJob;
import stoa.internal.market.Item;
import stoa.internal.market.Progress;

/** Exports of tills and booking systems, in their own languages and shapes. */
class ExportsTest {
  private static final Path EXPORTS = Path.of("src/test/resources/exports");
  private static final String SALES = "episode day time started item bike value paid ";
  private static final String STAYS =
      "from 2026-01-01 to 2026-01-31 start start nights nights value amount ";

  @TempDir Path folder;

  /** Options are words in pairs, and {@code more} may hold spaces. */
  private static PastDemand read(Path file, String options, String... more) {
    return Options.read(
        file,
        Stream.concat(Stream.of(options.strip().split(" ", -1)), Stream.of(more))
            .toArray(String[]::new));
  }

  private static StayJob stays(Path file, String options, String... more) {
    return (StayJob) read(file, STAYS + options, more);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("h.csv"), text);
  }

  private static void assertAt100(StayJob job, int count) {
    assertThat(job.history().stays())
        .hasSize(count)
        .allMatch(stay -> stay.value() == 100.0 * stay.nights());
  }

  @Test
  void portugueseAndGermanDatesRead() {
    List<Episode> german = read(EXPORTS.resolve("german-dates.csv"), SALES).buyers().episodes();
    assertThat(german)
        .extracting(Episode::name)
        .containsExactly("2025-03-05", "2025-03-06", "2025-03-07");
    assertThat(german.get(0).arrivals().get(0).time()).isEqualTo(8 * 3600 + 29 * 60);
    assertThat(read(EXPORTS.resolve("portuguese-dates.csv"), SALES).buyers().episodes())
        .isEqualTo(german);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ddMMyyyy HHmm                | 05032025 0829
          ddMMyyyy                     | 05032025 08:29
          d MMMM yyyy@pl               | 5 marca 2025 8:29
          yy/dd/MM 'kl.' H.mm          | 25/05/03 kl. 8.29
          d 'de' MMM yyyy, h:mm a      | 5 de mar 2025, 8:29 AM
          MM/dd/yyyy                   | 2025-03-05 08:29
          """)
  void aPatternReadsAnyOtherDate(String pattern, String cell) throws IOException {
    Episode day =
        read(file("started;bike;paid\n" + cell + ";city;3\n"), SALES, "date-format", pattern)
            .buyers()
            .episodes()
            .get(0);
    assertThat(day.name()).isEqualTo("2025-03-05");
    assertThat(day.arrivals().get(0).time()).isEqualTo(8 * 3600 + 29 * 60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DD/MM/YYYY", "dd/mm/yyyy", "dd/MM/yyyy hh:mm", "dd/MM", "{"})
  void aPatternThatWouldLoseTheDayOrTheTimeIsRefused(String pattern) {
    assertThatThrownBy(() -> Options.of("date-format", pattern))
        .hasMessageStartingWith("--date-format: ");
  }

  @Test
  void aDayThatThereIsNotIsNotMovedToOneThatThereIs() {
    assertThatThrownBy(
            () ->
                read(
                    file(
"""
started,bike,paid
28 lutego 2025,a,3
28 lutego 2025,a,4
31 lutego 2025,a,3
"""),
                    SALES,
                    "date-format",
                    "d MMMM yyyy@pl"))
        .hasMessageContainingAll("h.csv:4: ", "--date-format");
  }

  @Test
  void anEncodingOtherThanUnicodeIsNamedAndCanBeGiven() {
    Path polish = EXPORTS.resolve("windows-1250.csv");
    assertThat(Problem.texts(read(polish, SALES).notes()))
        .singleElement()
        .asString()
        .contains("windows-1252", "--encoding", "\u00b3\u00f3d");
    PastDemand right = read(polish, SALES + "encoding windows-1250");
    assertThat(right.notes()).isEmpty();
    assertThat(right.buyers().items()).extracting(Item::id).contains("łódź", "żaglówka");
  }

  @Test
  void aStrayByteIsNamedWithItsLine() {
    Path stray = EXPORTS.resolve("one-stray-byte.csv");
    assertThatThrownBy(() -> read(stray, SALES))
        .hasMessageContainingAll(".csv:62: ", "UTF-8", "--encoding");
  }

  @Test
  void aRowOfSeveralRoomsIsAStayForEach() {
    Path file = EXPORTS.resolve("rooms-column.csv");
    String options =
        "from 2026-01-01 to 2026-01-31 start check_in end check_out booked booked item room value"
            + " total";
    assertThat(Problem.texts(read(file, options).notes()))
        .singleElement()
        .asString()
        .endsWith("add --rooms rooms");
    var job = (StayJob) read(file, options + " rooms rooms");
    assertAt100(job, 24);
    assertThat(job.notes()).isEmpty();
  }

  @Test
  void instalmentsAddUpToOneStay() {
    Path file = EXPORTS.resolve("ledger-instalments.csv");
    assertThat(Problem.texts(stays(file, "booked booked item listing").notes()))
        .singleElement()
        .asString()
        .endsWith("add --booking 'confirmation code'");
    StayJob job = stays(file, "booked booked item listing", "booking", "confirmation code");
    assertAt100(job, 8);
    assertThat(job.notes()).isEmpty();
  }

  @Test
  void aLedgersExtrasAreNoticedAndCanBeLeftOut() {
    Path file = EXPORTS.resolve("ledger-extras.csv");
    assertThat(
            Problem.texts(
                stays(file, "booked booked item listing", "booking", "confirmation code").notes()))
        .singleElement()
        .asString()
        .endsWith("add --where type=Reservation");
    StayJob job = stays(file, "booked booked where type=Reservation");
    assertAt100(job, 8);
    assertThat(job.notes()).isEmpty();
  }

  @Test
  void aRefundComesOffItsBookingInAnyOrderAndOtherDatesStayApart() throws IOException {
    List<String> rows =
        List.of(
            "A,2025-02-03,2025-03-07,2,-50",
            "A,2025-02-01,2025-03-07,2,250",
            "A,2025-02-01,2025-03-09,1,100",
            ",2025-02-01,2025-03-07,2,200",
            ",2025-02-01,2025-03-07,2,200");
    String header = "code,booked,start,nights,amount\n";
    StayJob job = stays(file(header + String.join("\n", rows)), "booked booked booking code");
    assertAt100(job, 4);
    assertThat(job.history().stays()).allMatch(stay -> stay.booked().getDayOfMonth() == 1);
    assertThat(
            stays(
                    file(header + String.join("\n", rows.stream().sorted().toList())),
                    "booked booked booking code")
                .history())
        .isEqualTo(job.history());
  }

  @Test
  void oneFlatNeedsNeitherAnItemNorADayOfBooking() {
    Path file = EXPORTS.resolve("one-flat.csv");
    StayJob job = stays(file, "supply flat=1");
    assertAt100(job, 8);
    assertThat(job.history().stays()).extracting(Stay::item).containsOnly("flat");
    assertThat(Problem.texts(job.notes())).singleElement().asString().endsWith("--booked");

    LocalDate asOf = LocalDate.of(2025, 4, 10);
    var today =
        (StayJob)
            read(
                file,
                "start start nights nights value amount objective revenue as-of "
                    + asOf
                    + " to 2025-04-12");
    assertThat(
            today
                .fit(Options.fit("objective", "revenue"), Progress.NONE)
                .scenario()
                .items()
                .stream()
                .filter(item -> item.supply() > 0))
        .extracting(Item::id)
        .contains("room@2025-04-10")
        .doesNotContain("room@2025-04-11", "room@2025-04-12");
  }

  @Test
  void kindsThatCountAsOneAreNoticed() throws IOException {
    StayJob job =
        stays(
            file(
"""
booked,start,nights,room,amount
2025-02-01,2025-03-07,1,a,100
2025-02-01,2025-03-07,1,b,100
"""),
            "booked booked");
    assertThat(Problem.texts(job.notes())).singleElement().asString().endsWith("add --item room");
  }

  @Test
  void staysOfNoNightsOrNoRoomsAreSkippedWithAWarning() throws IOException {
    StayJob job =
        stays(
            file(
"""
booked,start,nights,n,amount
2025-02-01,2025-03-07,0,1,0
2025-02-01,2025-03-07,1,0,0
2025-02-01,2025-03-07,2,2,100
"""),
            "booked booked rooms n per-night true");
    assertAt100(job, 2);
    assertThat(Problem.texts(job.notes()))
        .containsExactly(
            "skipped 1 row with a stay of 0 nights: line 2", "skipped 1 row with 0 rooms: line 3");
  }

  @Test
  void aNightlyRateIsToldFromATotalByItsNumbers() throws IOException {
    var text = new StringBuilder("booked,start,nights,amount,rate\n");
    for (int row = 0; row < 40; row++) {
      int nights = 1 + row % 5;
      int nightly = 80 + 7 * (row % 7);
      text.append("2025-02-01,2025-03-07,%s,%s,%s\n".formatted(nights, nightly, nights * nightly));
    }
    Path file = file(text.toString());
    // The headings mislead: "amount" is for one night, and "rate" for the whole stay.
    assertThat(stays(file, "booked booked").notes())
        .extracting(Problem::code)
        .contains("rate_as_total");
    assertThat(stays(file, "booked booked value rate per-night true").notes())
        .extracting(Problem::code)
        .contains("total_as_rate");
    for (String right : List.of("per-night true", "value rate")) {
      assertThat(stays(file, "booked booked " + right).notes())
          .extracting(Problem::code)
          .doesNotContain("rate_as_total", "total_as_rate");
    }
  }
}
