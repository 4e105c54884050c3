package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.History;
import stoa.internal.testing.Run;

class StayCommandsTest {
  private static final String HISTORIES = "src/test/resources/histories/";
  private static final String PLAIN = HISTORIES + "stays-plain.csv";
  private static final String COLUMNS = "--start=start --nights=nights --booked=booked --supply=2 ";
  private static final String WEEK = "--from=2025-06-23 --to=2025-06-29";
  private static final String HEADER = "booked,start,nights,item,value\n";

  @TempDir Path folder;

  private static Run stoa(String command, Object file, String flags, String... more) {
    return Run.stoa(
        Stream.of(Stream.of(command, file), Stream.of(flags.split(" ")), Stream.of(more))
            .flatMap(part -> part)
            .toArray());
  }

  private Path write(String name, CharSequence text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double figure(JsonNode backtest, String mechanism, String figure) {
    for (JsonNode result : backtest.get("results")) {
      if (result.get("mechanism").asText().equals(mechanism)) {
        return result.get(figure).asDouble();
      }
    }
    throw new AssertionError("no result for " + mechanism);
  }

  /** The nights that a scenario expects, and their values together. */
  private static double[] expected(JsonNode scenario) {
    double[] sums = new double[2];
    for (JsonNode period : scenario.get("buyers")) {
      for (JsonNode type : period.get("types")) {
        double count = period.get("repeat").asInt() * type.get("probability").asDouble();
        sums[0] += count;
        sums[1] += count * type.at("/bundles/0/value").asDouble();
      }
    }
    return sums;
  }

  @Test
  void bookingSitesExportsGiveThePlainFit() {
    JsonNode plain = stoa("fit", PLAIN, COLUMNS + WEEK).json();
    JsonNode listing =
        stoa(
                "fit",
                HISTORIES + "stays-listing-site.csv",
                "--supply=2 --booked=Booked --item=Listing --value=Earnings " + WEEK,
                "--start=Start date",
                "--end=End date",
                "--where=Status!=Canceled by guest")
            .json();
    JsonNode travel =
        stoa(
                "fit",
                HISTORIES + "stays-travel-site.csv",
                "--supply=2 --start=Check-in --end=Check-out --value=Price --where=Status=ok "
                    + WEEK,
                "--booked=Booked on",
                "--item=Unit type")
            .json();
    assertThat(plain.at("/items/0/id").asText()).isEqualTo("Double@2025-06-23");
    assertThat(plain.get("description").asText()).contains("recent weeks");
    for (String field : List.of("description", "items", "buyers")) {
      assertThat(listing.get(field)).isEqualTo(plain.get(field));
      assertThat(travel.get(field)).isEqualTo(plain.get(field));
    }
  }

  @Test
  void nothingOfTheSeasonReachesTheFit() throws IOException {
    List<String> rows = Files.readAllLines(Path.of(PLAIN));
    Path file =
        write("stays.csv", String.join("\n", rows) + "\n2025-01-01,2025-06-23,30,Attic,9000.125\n");
    String whole = stoa("fit", file, COLUMNS + WEEK + " --objective=revenue").text();
    Files.write(file, rows.stream().filter(row -> !row.matches("[^,]*,2025-06-2[3-9].*")).toList());
    assertThat(stoa("fit", file, COLUMNS + WEEK + " --objective=revenue").text()).isEqualTo(whole);
  }

  @Test
  void aBacktestSellsWholeStaysInTheOrderBooked() throws IOException {
    Path file =
        write(
            "stays.csv",
            HEADER
                + """
                2025-05-01,2025-06-01,2,van,100
                2025-05-20,2025-06-09,1,van,50
                2025-05-21,2025-06-08,3,van,300
                2025-05-22,2025-06-10,4,van,30
                2025-05-23,2025-06-11,1,van,40
                """);
    String flags =
        "--start=start --nights=nights --booked=booked --supply=1 --from=2025-06-08 --to=2025-06-11"
            + " --mechanism=greedy";
    Path page = folder.resolve("page.html");
    JsonNode backtest = stoa("backtest", file, flags + " --json", "--report=" + page).json();
    assertThat(figure(backtest, "greedy", "welfare")).isEqualTo(50 + 30);
    assertThat(backtest.get("hindsight").asDouble()).isEqualTo(300 + 40);
    assertThat(backtest.get("paid").asDouble()).isEqualTo(420);
    assertThat(backtest.at("/results/0").has("differenceError")).isFalse();
    assertThat(page).content().contains("Rate calendar", "2025-06-11 Wed");
  }

  @Test
  void aFittedScenarioIsBacktestedAndPricedByDate() throws IOException {
    String rules = " --objective=revenue --floor=Suite=150 --scale-demand=2 --scale-values=1.5";
    JsonNode fit = stoa("fit", PLAIN, COLUMNS + WEEK + rules).json();
    double[] unscaled =
        expected(stoa("fit", PLAIN, COLUMNS + WEEK + " --objective=revenue").json());
    assertThat(expected(fit)[0]).isCloseTo(2 * unscaled[0], within(0.1));
    assertThat(expected(fit))
        .containsExactly(
            new double[] {2 * unscaled[0], 3 * unscaled[1]}, within(0.03 * unscaled[1]));
    Path scenario = write("week.json", fit.toString());

    String flags =
        "--start=start --nights=nights --booked=booked --mechanism=greedy --json " + WEEK;
    assertThat(
            figure(
                stoa("backtest", PLAIN, flags, "--scenario=" + scenario).json(),
                "greedy",
                "welfare"))
        .isPositive();
    assertThat(
            stoa("backtest", PLAIN, flags.replace("06-23", "06-24"), "--scenario=" + scenario)
                .refusal())
        .contains("--from must be 2025-06-23");

    JsonNode nights = stoa("prices", scenario, "--mechanism=fixed --json").json().get("nights");
    assertThat(nights).hasSize(14);
    for (JsonNode night : nights) {
      assertThat(night.get("price")).isEqualTo(night.get("openingPrice"));
      assertThat(night.path("price").asDouble(150))
          .isGreaterThanOrEqualTo(night.get("item").asText().equals("Suite") ? 150 : 0);
    }
  }

  @Test
  void aRoomStandsForItsNightsAndOneNightCanBeSetApart() throws IOException {
    String flags =
        "--start=start --nights=nights --booked=booked"
            + " --supply=Double=3,Suite=2,Double@2025-06-24=1 "
            + WEEK;
    JsonNode fit = stoa("fit", PLAIN, flags).json();
    assertThat(fit.get("items").findValuesAsText("id")).allMatch(id -> id.matches("\\w+@[\\d-]+"));
    assertThat(stoa("fit", PLAIN, flags).err()).containsPattern("Double +1 to 3 ");
    assertThat(fit.at("/items/0/supply").asInt()).isEqualTo(3);
    assertThat(fit.at("/items/1").path("supply").asInt(1)).isOne();
    assertThat(stoa("fit", PLAIN, flags.replace("06-24", "12-24")).refusal())
        .contains("outside the season");

    String rates =
        "--mechanism={\"algorithm\":\"fixed\",\"prices\":{\"Double\":80,\"Double@2025-06-24\":95}}";
    assertThat(stoa("prices", write("week.json", fit.toString()), "--csv=-", rates).text())
        .contains(
            "2025-06-23,Double,3,80,80,", "2025-06-24,Double,1,95,95,", "2025-06-24,Suite,2,,,");
  }

  @Test
  void aStayOfAYearIsPointedOut() throws IOException {
    Path file =
        write("long.csv", HEADER + "2025-05-01,2025-06-01,2,a,9\n2025-05-01,2025-06-02,366,a,9\n");
    assertThat(stoa("fit", file, COLUMNS + WEEK).err()).contains("over 90 nights, on line 3");
  }

  @Test
  void theCalendarGivesTheExpectedOccupancy() throws IOException {
    Path scenario =
        write(
            "nights.json",
            """
            {"items": [{"id": "a@2025-06-06", "supply": 4, "floor": 9}, {"id": "a@2025-06-07", "supply": 2}],
             "buyers": [{"repeat": 3, "types": [{"probability": 1,
               "bundles": [{"items": ["a@2025-06-06", "a@2025-06-07"], "value": 50}]}]}]}
            """);
    assertThat(stoa("prices", scenario, "--mechanism=greedy --csv=-").text().lines())
        .containsExactly(
            "date,item,supply,price,opening_price,occupancy",
            "2025-06-06,a,4,9,9,0.5",
            "2025-06-07,a,2,0,0,1");
    assertThat(stoa("prices", "hotel-week", "--mechanism=bid-price").text())
        .containsPattern("2027-07-10 Sat +\\d+.00 +\\d+.00 +\\d+%");
  }

  @Test
  void theLibraryFitsAndReplaysStays() {
    var history =
        History.read(
            Path.of(PLAIN),
            Map.of(
                "start",
                "start",
                "nights",
                "nights",
                "booked",
                "booked",
                "supply",
                "2",
                "from",
                "2025-06-23",
                "to",
                "2025-06-29"));
    double welfare =
        history
            .fit("welfare")
            .plan()
            .simulation()
            .add("greedy")
            .backtest(history, 1)
            .get(0)
            .welfare();
    assertThat(welfare)
        .isEqualTo(
            figure(
                stoa("backtest", PLAIN, COLUMNS + WEEK + " --mechanism=greedy --json").json(),
                "greedy",
                "welfare"));
  }

  @Test
  void badFlagsAndRowsAreNamed() throws IOException {
    Map.of(
            COLUMNS + "--from=2025-06-23",
            "--start needs --from and --to",
            COLUMNS + "--from=23/6/2025 --to=2025-06-29",
            "--from: \"23/6/2025\" is not a date",
            COLUMNS + "--from=2025-06-23 --to=2025-06-01",
            "is before --from",
            COLUMNS + "--from=2025-06-23 --to=2035-06-01",
            "more than 1000 days",
            COLUMNS + "--from=2025-01-01 --to=2025-01-02",
            "the stays start from 2025-06-02 to 2025-06-29",
            COLUMNS + "--from=2025-07-01 --to=2025-07-02",
            "nothing to replay",
            COLUMNS + WEEK + " --holdout=2",
            "--holdout does not go with --start",
            COLUMNS + WEEK + " --floor=Attic=5",
            "--floor: unknown item \"Attic\"",
            "--start=start --nights=nights --time=booked --supply=2 " + WEEK,
            "needs --countdown",
            "--nights=nights --supply=2",
            "need --start")
        .forEach(
            (flags, message) ->
                assertThat(stoa("backtest", PLAIN, flags).refusal()).contains(message));
    Path empty =
        write("empty.csv", HEADER + "2025-05-01,2025-06-01,2,a,9\n2025-05-01,2025-06-02,0,a,9\n");
    assertThat(stoa("fit", empty, COLUMNS + WEEK).err()).contains("0 nights: line 3");
  }

  @Test
  @Tag("external")
  void aRealSummerBeatsFirstComeFirstServed() {
    String file = "../shared/data/hotel/bookings.csv";
    String flags =
        "--start arrival_date --nights stays_in_weekend_nights+stays_in_week_nights --time"
            + " lead_time --countdown --item reserved_room_type --value avg_price_per_room"
            + " --per-night --supply a=45,d=28,e=16 --from 2017-07-08 --to 2017-08-25 --json"
            + " --mechanism auto,fixed,greedy";
    JsonNode welfare = stoa("backtest", file, flags).json();
    assertThat(welfare.at("/byEpisode/0/buyers").asInt()).isEqualTo(1433);
    assertThat(welfare.get("hindsight").asDouble()).isCloseTo(921_008.71, within(0.005));
    assertThat(figure(welfare, "greedy", "share")).isCloseTo(0.82, within(0.005));
    assertThat(figure(welfare, "auto", "share")).isGreaterThan(0.88);
    JsonNode revenue = stoa("backtest", file, flags, "--objective=revenue").json();
    assertThat(figure(revenue, "auto", "revenue"))
        .isGreaterThan(figure(revenue, "fixed", "revenue"));
  }
}
