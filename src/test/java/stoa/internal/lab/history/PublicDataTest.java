package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.files.Json;

/** Real trips and bookings. The figures for hindsight and greedy were worked out independently. */
@Tag("external")
class PublicDataTest {
  private static final Path DATA = Path.of("../shared/data");
  private static final Path TAXIS = DATA.resolve("nyc-taxi/taxis.csv");
  private static final String TAXI =
      "--time pickup --episode day --item pickup_borough --value total --supply"
          + " Manhattan=60,Queens=8,Brooklyn=5,Bronx=2";
  private static final String HOTEL =
      "--episode arrival_date --time lead_time --countdown --item reserved_room_type --value"
          + " avg_price_per_room --supply a=9,d=4,e=3 --holdout 62";

  @TempDir Path folder;

  private static JsonNode backtest(Path file, String options) {
    return BacktestTest.run(
            "backtest", file, options + " --mechanism greedy,forecast,pivotal --json")
        .json();
  }

  /** The seed is fixed, so the shares of hindsight are those in docs/history.md. */
  private static void assertShares(JsonNode json, double greedy, double forecast, double pivotal) {
    double hindsight = json.path("hindsight").asDouble();
    double[] shares =
        json.path("results").findValues("welfare").stream()
            .mapToDouble(welfare -> welfare.asDouble() / hindsight)
            .toArray();
    assertThat(shares).containsExactly(new double[] {greedy, forecast, pivotal}, within(0.0005));
  }

  private Path summers() throws IOException {
    List<String> lines = Files.readAllLines(DATA.resolve("hotel/bookings.csv"));
    return Files.write(
        folder.resolve("summers.csv"),
        lines.stream().filter(line -> line.matches("(arrival|\\d{4}-0[78]-).*")).toList());
  }

  @Test
  void taxis() {
    JsonNode json = backtest(TAXIS, TAXI + " --holdout 10");
    assertThat(json.path("hindsight").asDouble()).isEqualTo(20_772.42);
    assertThat(json.path("skippedRows").asInt()).isEqualTo(26);
    assertShares(json, 0.613, 0.954, 0.8806);
  }

  @Test
  void hotel() throws IOException {
    JsonNode json = backtest(summers(), HOTEL);
    assertThat(json.path("hindsight").asDouble()).isEqualTo(200_040.37);
    assertShares(json, 0.838, 0.911, 0.8855);
  }

  /** Checks what forecast takes, and returns it as a share of what the best fixed price takes. */
  private static double revenueOverFixed(Path file, String options, double least) {
    JsonNode json =
        BacktestTest.run(
                "backtest", file, options + " --objective revenue --mechanism forecast --json")
            .json();
    double revenue = json.at("/results/0/revenue").asDouble();
    assertThat(revenue).isGreaterThanOrEqualTo(least);
    return revenue / json.at("/baseline/revenue").asDouble();
  }

  @Test
  void pricesForRevenueBeatAFixedPrice() throws IOException {
    assertThat(revenueOverFixed(TAXIS, TAXI + " --holdout 10", 12_350)).isGreaterThan(1.015);
    assertThat(revenueOverFixed(summers(), HOTEL, 134_500)).isGreaterThan(1.015);
  }

  @Test
  void ampleSupplyIsNotGivenAway() throws IOException {
    assertThat(revenueOverFixed(summers(), HOTEL.replace("a=9,d=4,e=3", "200"), 247_000))
        .isGreaterThan(0.97);
    assertThat(
            revenueOverFixed(TAXIS, TAXI.replaceFirst("Manhattan.*", "500 --holdout 10"), 12_350))
        .isGreaterThan(0.97);
  }

  @Test
  void augustIsToldApartFromTheYearBefore() {
    JsonNode json =
        BacktestTest.run(
                "backtest",
                DATA.resolve("hotel/bookings.csv"),
                HOTEL.replace("holdout 62", "holdout 31") + " --mechanism forecast --json")
            .json();
    assertThat(json.path("warnings").toString()).contains("mean value", "--scale-values");
  }

  @Test
  void hotelWithUpgrades() throws IOException {
    Path upgrades =
        Files.writeString(
            folder.resolve("upgrades.csv"), "wanted,offered,share\na,d,1\na,e,1\nd,e,1\n");
    JsonNode json = backtest(summers(), HOTEL + " --substitutes " + upgrades);
    assertThat(json.path("hindsight").asDouble()).isCloseTo(bestWithUpgrades(), within(1e-6));
    assertShares(json, 0.826, 0.903, 0.8872);
  }

  /** A guest values all acceptable rooms alike, so taking the richest who still fit is best. */
  private double bestWithUpgrades() throws IOException {
    var taken = new HashMap<String, int[]>();
    double best = 0;
    for (String[] row :
        Files.readAllLines(summers()).stream()
            .filter(line -> line.startsWith("2017"))
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[6].matches("[ade]"))
            .sorted(Comparator.comparingDouble(cells -> -Double.parseDouble(cells[8])))
            .toList()) {
      int[] guests = taken.computeIfAbsent(row[0], day -> new int[3]);
      int room = "ade".indexOf(row[6]);
      guests[room]++;
      if (guests[2] <= 3 && guests[2] + guests[1] <= 7 && guests[2] + guests[1] + guests[0] <= 16) {
        best += Double.parseDouble(row[8]);
      } else {
        guests[room]--;
      }
    }
    return best;
  }

  @Test
  void taxiDayIsTheFitOfMarch() throws IOException {
    Path march =
        Files.write(
            folder.resolve("march.csv"),
            Files.readAllLines(TAXIS).stream()
                .filter(line -> !line.startsWith("2019-02"))
                .toList());
    JsonNode fitted = BacktestTest.run("fit", march, TAXI + " --windows 12 --types 16").json();
    JsonNode bundled = Json.tree(Files.readString(Path.of("scenarios/taxi-day.json")));
    assertThat(bundled.path("buyers")).isEqualTo(fitted.path("buyers"));
    assertThat(bundled.path("items")).isEqualTo(fitted.path("items"));
  }
}
