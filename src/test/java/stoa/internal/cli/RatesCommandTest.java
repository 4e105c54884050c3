package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.History;
import stoa.Rate;
import stoa.Score;
import stoa.internal.testing.Run;

/** Today's rates, cancellations and the backtest's advice, as a seller asks for them. */
class RatesCommandTest {
  private static final String HEADER = "booked,start,nights,item,value,cancelled\n";
  private static final String COLUMNS =
      "--start=start --nights=nights --booked=booked --cancelled=cancelled ";
  private static final String RESORT = "../shared/data/hotel/resort.csv";
  private static final String RESORT_COLUMNS =
      "--start=arrival --nights=nights --booked=booked --item=room --value=rate --per-night"
          + " --cancelled=cancelled --skip-unreadable ";

  @TempDir Path folder;

  private static Run stoa(String command, Object file, String flags, String... more) {
    return Run.stoa(
        Stream.of(Stream.of(command, file), Stream.of(flags.split(" ")), Stream.of(more))
            .flatMap(part -> part)
            .toArray());
  }

  private Path write(CharSequence rows) throws IOException {
    return Files.writeString(folder.resolve("stays.csv"), HEADER + rows);
  }

  /** May's nights: three guests in a at 100, and one in b at 105, each booked a few days ahead. */
  private static StringBuilder may() {
    var rows = new StringBuilder();
    for (LocalDate night : LocalDate.of(2025, 5, 1).datesUntil(LocalDate.of(2025, 6, 1)).toList()) {
      for (int guest = 0; guest < 4; guest++) {
        rows.append(
            "%s,%s,1,%s,\n"
                .formatted(night.minusDays(guest), night, guest == 1 ? "b,105" : "a,100"));
      }
    }
    return rows;
  }

  private static JsonNode result(JsonNode backtest, String mechanism) {
    for (JsonNode result : backtest.get("results")) {
      if (result.get("mechanism").asText().equals(mechanism)) {
        return result;
      }
    }
    throw new AssertionError("no result for " + mechanism);
  }

  @Test
  void bookingsOnHandTakeTheirRooms() throws IOException {
    Path file =
        write(
            may()
                .append("2025-05-20,2025-06-02,1,a,100,\n".repeat(5))
                .append("2025-05-20,2025-05-31,2,b,210,\n")
                .append("2025-05-20,2025-06-03,1,b,105,2025-05-30\n")
                .append("2025-05-20,2025-06-03,1,a,100,2025-06-01\n")
                .append("2025-06-01,2025-06-03,1,a,100,\n"));
    Run run =
        stoa(
            "rates",
            file,
            COLUMNS + "--supply=a=4,b=2 --as-of=2025-06-01 --from=2025-05-25 --to=2025-06-03");

    assertThat(
            run.text()
                .lines()
                .map(line -> line.replaceAll("^([^,]*,[ab]),\\d[\\d.]*,(\\d),.*", "$1,rate,$2")))
        .containsExactly(
            "date,room,rate,rooms_left,expected_occupancy",
            "2025-06-01,a,rate,4",
            "2025-06-01,b,rate,1",
            "2025-06-02,a,,0,1",
            "2025-06-02,b,rate,2",
            "2025-06-03,a,rate,3",
            "2025-06-03,b,rate,2");
    assertThat(run.err()).contains("more bookings on hand than rooms", "a@2025-06-02");
    assertThat(stoa("fit", file, COLUMNS + "--supply=4 --from=2025-06-01 --to=2025-06-03").err())
        .contains("7 of the file's bookings are for the nights on sale", "--as-of");
  }

  @Test
  void aRankHoldsInTheRatesAndInTheScenario() throws IOException {
    Path file = write(may());
    String flags = COLUMNS + "--supply=a=1,b=9 --elasticity=1 --as-of=2025-06-01 --to=2025-06-09";
    JsonNode free = stoa("rates", file, flags + " --json").json().get("rates");
    assertThat(free.at("/16/rate").asDouble()).isGreaterThan(free.at("/17/rate").asDouble());

    JsonNode ranked = stoa("rates", file, flags + " --rank=A,B --json").json().get("rates");
    Path scenario =
        Files.writeString(
            folder.resolve("june.json"),
            stoa("fit", file, flags + " --rank=a,b --objective=revenue").text());
    JsonNode calendar =
        stoa("prices", scenario, "--mechanism=forecast --json").json().get("nights");
    for (int row = 0; row < 18; row += 2) {
      assertThat(ranked.get(row).get("rate").asDouble())
          .isLessThanOrEqualTo(ranked.get(row + 1).get("rate").asDouble());
      assertThat(calendar.get(row + 1).get("openingPrice"))
          .isEqualTo(ranked.get(row + 1).get("rate"));
    }
  }

  @Test
  void railsComeFromTheRatesChargedAndGiveWayToTheSellers() throws IOException {
    Path file = write(may().append("2025-05-01,2025-05-09,3,a,300,\n"));
    String flags = COLUMNS + "--supply=a=9 --objective=revenue --from=2025-06-01 --to=2025-06-02";
    Run run = stoa("fit", file, flags);
    assertThat(run.json().get("items").findValuesAsText("floor"))
        .containsExactly("80", "80", "100", "100");
    assertThat(run.json().get("items").findValuesAsText("ceiling")).containsOnly("150");
    assertThat(run.err()).contains("Floors and ceilings");
    Path scenario = Files.writeString(folder.resolve("june.json"), run.text());
    assertThat(stoa("prices", scenario, "--mechanism=forecast --csv=-").text().lines()).hasSize(3);

    assertThat(
            stoa("fit", file, flags + " --floor=200")
                .json()
                .get("items")
                .findValuesAsText("ceiling"))
        .containsOnly("200");
    assertThat(
            stoa("fit", file, flags + " --ceiling=50")
                .json()
                .get("items")
                .findValuesAsText("floor"))
        .containsOnly("50");
    assertThat(
            stoa("fit", file, flags + " --ladder=10,500")
                .json()
                .get("items")
                .findValuesAsText("ceiling"))
        .containsOnly("500");
  }

  @Test
  void aThinHistoryGivesTheSellersOwnRates() throws IOException {
    Path file = write("2025-05-01,2025-05-20,2,a,240,\n2025-05-03,2025-05-25,1,a,120,\n");
    Run run = stoa("rates", file, COLUMNS + "--supply=2 --as-of=2025-06-01");
    assertThat(run.text().lines().skip(1))
        .hasSize(365)
        .allMatch(line -> line.contains(",a,120,2,"));
    assertThat(run.err()).contains("too thin", "your own rates");

    var history =
        History.read(
            file,
            Map.of(
                "start",
                "start",
                "nights",
                "nights",
                "booked",
                "booked",
                "supply",
                "2",
                "as-of",
                "2025-06-01",
                "to",
                "2025-06-01"));
    assertThat(history.rates())
        .singleElement()
        .extracting(Rate::rate)
        .isEqualTo(OptionalDouble.of(120));
    assertThat(history.fitWarnings("revenue")).singleElement().asString().contains("too thin");
  }

  @Test
  void aBacktestReplaysCancellations() throws IOException {
    Path file =
        write(
            """
            2025-05-01,2025-06-01,1,van,100,
            2025-05-20,2025-06-08,2,van,500,2025-05-22
            2025-05-21,2025-06-08,1,van,300,
            2025-05-23,2025-06-09,1,van,40,
            """);
    JsonNode backtest =
        stoa(
                "backtest",
                file,
                COLUMNS + "--supply=1 --from=2025-06-08 --to=2025-06-09 --mechanism=greedy --json")
            .json();
    assertThat(result(backtest, "greedy").get("welfare").asDouble()).isEqualTo(40);
    assertThat(result(backtest, "greedy").get("turnedAway").asDouble()).isZero();
    assertThat(backtest.get("hindsight").asDouble()).isEqualTo(340);
  }

  /** Each of some nights in a row starts two stays of five nights, booked three days ahead. */
  private static StringBuilder longStays(LocalDate until, boolean datesLeaving) {
    var rows = new StringBuilder();
    for (LocalDate night : until.minusDays(120).datesUntil(until).toList()) {
      rows.append(
          "%s,%s,5,a,500,%s\n"
              .formatted(night.minusDays(3), night, datesLeaving ? night.plusDays(5) : "")
              .repeat(2));
    }
    return rows;
  }

  @Test
  void aNightHasOneRateWhicheverRangeIsAskedFor() throws IOException {
    Path file = write(longStays(LocalDate.of(2025, 6, 1), false));
    String flags = COLUMNS + "--supply=11 --as-of=2025-06-01 --to=2025-07-20 --json";
    JsonNode whole = stoa("rates", file, flags).json().at("/rates/40");
    JsonNode first = stoa("rates", file, flags + " --from=2025-07-11").json().at("/rates/0");
    assertThat(first.get("date")).isEqualTo(whole.get("date"));
    assertThat(first.get("rate").asDouble()).isCloseTo(whole.get("rate").asDouble(), within(5.0));
    assertThat(first.get("expectedOccupancy").asDouble())
        .isCloseTo(whole.get("expectedOccupancy").asDouble(), within(0.05));
  }

  @Test
  void todaysBookingsTakeTheirRoomsAndASkippedOneIsWarnedOf() throws IOException {
    // It is about noon there, so no midnight falls within the test.
    ZoneId zone = ZoneId.of("Etc/GMT%+d".formatted(LocalTime.now(ZoneOffset.UTC).getHour() - 12));
    LocalDate today = LocalDate.now(zone);
    String booking = "%s,%s,1,a,%%s,\n".formatted(today, today.plusDays(20));
    Path file =
        write(longStays(today, false) + booking.formatted(100).repeat(3) + booking.formatted(""));
    Run run =
        stoa(
            "rates",
            file,
            COLUMNS + "--supply=11 --json --zone=" + zone,
            "--to=" + today.plusDays(20));
    assertThat(run.json().at("/rates/20/roomsLeft").asInt()).isEqualTo(8);
    assertThat(run.err()).contains("its room is on sale again");
  }

  @Test
  void aColumnThatDatesEveryStatusIsNoColumnOfCancellations() throws IOException {
    Path file = write(longStays(LocalDate.of(2025, 6, 1), true));
    Run run = stoa("rates", file, COLUMNS + "--supply=11 --as-of=2025-06-01");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cancels 240 stays after their last night");
  }

  @Test
  void aSeasonThatRunsPastTheExportIsWarnedOf() throws IOException {
    String flags = COLUMNS + "--supply=a=9 --mechanism=fixed --from=2025-05-25 --to=";
    assertThat(stoa("backtest", write(may()), flags + "2025-08-31").text())
        .contains("no booking since 2025-05-31");
    assertThat(stoa("backtest", write(may()), flags + "2025-05-31").text())
        .doesNotContain("no booking since");
  }

  @Test
  void theReportSaysToKeepWhatWins() throws IOException {
    Path file = write(may());
    String flags =
        COLUMNS
            + "--supply=a=9 --objective=revenue --from=2025-05-25 --to=2025-05-31"
            + " --mechanism=forecast --floor=130";
    String text = stoa("backtest", file, flags).text();
    assertThat(text)
        .startsWith("Keep your own rates. In this season they took 2,100")
        .contains("assumption", "nobody new comes");
    assertThat(text.substring(0, text.indexOf("Replayed")))
        .doesNotContain("episode", "window", "step", "type", "--");
    assertThat(text).contains("came paid 2,100. ");
    assertThat(stoa("backtest", file, flags.replace("a=9", "a=2")).text())
        .startsWith("Keep your own rates. In this season they took 1,400")
        .contains("came paid 2,100, but the rooms on sale cannot take them all");

    JsonNode backtest = stoa("backtest", file, flags + " --json").json();
    assertThat(backtest.get("recommended").asText()).isEqualTo("own");
    assertThat(backtest.at("/worstCase/revenue").asDouble()).isZero();
    assertThat(backtest.get("hindsight").asDouble()).isGreaterThan(2100);

    var history =
        History.read(
            file,
            Map.of(
                "start",
                "start",
                "nights",
                "nights",
                "booked",
                "booked",
                "supply",
                "a=9",
                "from",
                "2025-05-25",
                "to",
                "2025-05-31",
                "floor",
                "130"));
    assertThat(history.backtest("revenue", "forecast"))
        .extracting(Score::revenue)
        .containsExactly(result(backtest, "forecast").get("revenue").asDouble(), 2100.0);
  }

  @Test
  void badInputIsNamed() throws IOException {
    Path file = write(may());
    Map.of(
            "--elasticity=-1", "--elasticity: \"-1\" is not auto, none or a number",
            "--rank=a,c", "--rank: unknown item \"c\"",
            "--rank=a,b --floor=a=200 --ceiling=b=150", "above the --ceiling of a dearer room",
            "--to=2025-05-01 --from=2025-04-01", "every night is past")
        .forEach(
            (flags, message) ->
                assertThat(
                        stoa("rates", file, COLUMNS + "--supply=2 --as-of=2025-06-01 " + flags)
                            .refusal())
                    .contains(message));
    assertThat(stoa("rates", file, COLUMNS + "--supply=2 --as-of=2024-06-01").refusal())
        .contains("--as-of 2024-06-01 leaves nothing to fit on");
    assertThat(
            stoa(
                    "rates",
                    write("\n2025-05-03,2025-05-25,1,a,120,2025-05-02\n"),
                    COLUMNS + "--supply=2")
                .refusal())
        .contains("stays.csv:3", "cancelled on 2025-05-02, before it is booked on 2025-05-03");
  }

  @Test
  @Tag("external")
  void aThinYearNearlyMatchesTheBestFlatRate() {
    JsonNode backtest =
        stoa(
                "backtest",
                "../shared/inputs/thin-year.csv",
                "--start=check_in --end=check_out --booked=booked --item=room --value=total"
                    + " --supply=2 --from=2025-03-15 --to=2025-07-12 --objective=revenue"
                    + " --elasticity=none --json --mechanism=forecast",
                "--mechanism={\"name\":\"flat\",\"algorithm\":\"fixed\",\"prices\":{\"suite\":200}}")
            .json();
    assertThat(result(backtest, "flat").get("revenue").asDouble()).isEqualTo(30_600);
    assertThat(result(backtest, "forecast").get("revenue").asDouble()).isGreaterThan(0.95 * 30_600);
  }

  @ParameterizedTest
  @Tag("external")
  @CsvSource({
    "--supply=A=45 --from=2017-07-08 --to=2017-08-25, 433871, 0.90",
    "--supply=A=60 --from=2017-05-01 --to=2017-06-30 --overbook=160, 331569, 0.93"
  })
  void theResortComesNearHindsight(String flags, double hindsight, double share) {
    JsonNode backtest =
        stoa("backtest", RESORT, RESORT_COLUMNS + flags + " --mechanism=forecast --json").json();
    assertThat(backtest.get("hindsight").asDouble()).isCloseTo(hindsight, within(1.0));
    assertThat(result(backtest, "forecast").get("share").asDouble()).isGreaterThan(share);
  }

  @Test
  @Tag("external")
  void aYearAtTheResortKeepsItsRankAndItsLevel() throws IOException {
    Map<String, double[]> charged = new HashMap<>();
    for (String line : Files.readAllLines(Path.of(RESORT)).stream().skip(1).toList()) {
      String[] row = line.split(",", -1);
      if (row[5].isEmpty() && row[1].compareTo("2016-09-01") >= 0) {
        double[] sums = charged.computeIfAbsent(row[3], unused -> new double[2]);
        sums[0] += Integer.parseInt(row[2]) * Double.parseDouble(row[4]);
        sums[1] += Integer.parseInt(row[2]);
      }
    }
    List<String> rooms = List.of("A", "D", "E", "G");
    JsonNode rates =
        stoa(
                "rates",
                RESORT,
                RESORT_COLUMNS
                    + "--supply=A=90,D=50,E=30,G=9 --rank=A,D,E,G --as-of=2017-09-01 --json")
            .json()
            .get("rates");
    double[] sums = new double[4];
    int[] nights = new int[4];
    double least = 0;
    for (int row = 0; row < 4 * 365; row++) {
      least = row % 4 == 0 ? 1 : least;
      if (rates.get(row).get("roomsLeft").asInt() > 0) {
        assertThat(rates.get(row).get("rate").asDouble()).isGreaterThanOrEqualTo(least);
        least = rates.get(row).get("rate").asDouble();
        sums[row % 4] += least;
        nights[row % 4]++;
      }
    }
    for (int room = 0; room < 4; room++) {
      double[] own = charged.get(rooms.get(room));
      assertThat(sums[room] / nights[room]).isCloseTo(1.08 * own[0] / own[1], withinPercentage(15));
    }
  }
}
