package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.History;

class TimeColumnsTest {
  private static History read(TextSource source, String time, String zone) {
    var dialect =
        new Dialect(null, null, false, zone == null ? null : ZoneId.of(zone), null, null, null);
    return new HistoryReader(
            new ColumnRoles("day", time, "item", "value", null, false),
            dialect,
            Supply.parse("1"),
            Substitutes.NONE)
        .read(source)
        .history();
  }

  private static List<String> times(String time, String zone, String... cells) {
    String text =
        time.replace('+', ',') + ",item,value\n" + String.join(",a,1\n", cells) + ",a,1\n";
    return read(TextSource.of("h.csv", text), time, zone).episodes().stream()
        .flatMap(
            day ->
                day.arrivals().stream()
                    .map(
                        arrival ->
                            day.name() + " " + LocalTime.ofSecondOfDay((long) arrival.time())))
        .toList();
  }

  @Test
  void mixedOffsetsNeedAZone() {
    TextSource mixed = StayReaderTest.file("offsets-mixed.csv");
    assertThat(read(mixed, "time", "America/Los_Angeles").episodes())
        .isEqualTo(read(StayReaderTest.file("offsets-local.csv"), "time", null).episodes());
    assertThatThrownBy(() -> read(mixed, "time", null))
        .hasMessageContainingAll("offsets-mixed.csv:3:", "line 2", "--zone");
  }

  @Test
  void summerTimeAndBookedHoursAreNoOtherZone() {
    assertThat(times("t", null, "2025-03-29T09:00:00+01:00", "2025-03-31T09:00:00+02:00"))
        .containsExactly("2025-03-29 09:00", "2025-03-31 09:00");
    assertThat(times("t", null, "2025-03-29 09:00-10:00", "2025-03-29 14:00-15:00"))
        .containsExactly("2025-03-29 09:00", "2025-03-29 14:00");
  }

  @ParameterizedTest
  @CsvSource({
    "2025-01-15T03:00:00Z, America/Los_Angeles, 2025-01-14 19:00",
    "2025-07-15T03:00:00.000Z, America/Los_Angeles, 2025-07-14 20:00",
    "2025-07-15 03:00 +0530, UTC, 2025-07-14 21:30",
    "2025-07-15T03:00-07:00, UTC, 2025-07-15 10:00",
    "2025-07-15 03:00 GMT+2, UTC, 2025-07-15 01:00",
    "7/15/2025 3:00 PM EDT, America/Chicago, 2025-07-15 14:00",
    "2025-07-15 03:00 CST, Asia/Shanghai, 2025-07-15 03:00",
    "2025-07-15 03:00, Asia/Tokyo, 2025-07-15 03:00",
    "1741080600, Asia/Tokyo, 2025-03-04 18:30",
    "45720.5, Asia/Tokyo, 2025-03-04 12:00"
  })
  void aZoneMovesWhatHasAnOffset(String cell, String zone, String expected) {
    assertThat(times("t", zone, cell)).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-03-14,18:00",
        "14/03/2025,6:00 PM",
        "18:00,14 March 2025",
        "2025-03-14 00:00:00,1899-12-30 18:00:00",
        "45730,0.75",
        "20250314,1800",
        "14.03.2025,18.00"
      })
  void aDateAndATimeJoin(String cells) {
    assertThat(times("d+t", null, cells)).containsExactly("2025-03-14 18:00");
  }

  @Test
  void serialBookingDatesAreWarnedOf() {
    var reader =
        new HistoryReader(
            ColumnRoles.DEFAULT,
            new Dialect(null, null, false),
            Supply.parse("1"),
            Substitutes.NONE);
    String text = "episode,time,item,value\n2025-06-09,45705,a,1\n";
    assertThat(Problem.texts(reader.read(TextSource.of("h.csv", text)).notes()))
        .singleElement()
        .asString()
        .contains("spreadsheet's dates");
    assertThat(
            Problem.texts(
                reader.read(TextSource.of("h.csv", text.replace("45705", "30000"))).notes()))
        .isEmpty();
  }

  @Test
  void bareNumbersAreRoundedAsTheJdkRoundsThem() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 20_000; trial++) {
      String cell =
          BigDecimal.valueOf(random.nextLong(1L << random.nextInt(1, 56)), random.nextInt(12))
              .toPlainString();
      assertThat(Numbers.read(cell).withPoint()).isEqualTo(Double.parseDouble(cell));
    }
  }
}
