package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.files.Json;
import stoa.internal.testing.Run;

/** A shop over HTTP under a real day's traffic, and under many looks. */
@Tag("external")
class ShopSeasonTest extends WithServer {
  private static final Path TAXIS = Path.of("../shared/data/nyc-taxi/taxis.csv");
  private static final String FIT =
      "--time pickup --episode day --item pickup_borough --value total --supply"
          + " Manhattan=60,Queens=8,Brooklyn=5,Bronx=2 --holdout 1";

  @Test
  void tenThousandLooksChangeNothing() {
    Api.Market shop = api.open("'mode': 'shop', 'scenario': 'hotel-night', 'mechanism': 'pivotal'");
    JsonNode before = shop.status();
    assertThat(
            IntStream.range(0, 10_000)
                .parallel()
                .mapToObj(look -> shop.get("/prices").ok().body())
                .distinct())
        .hasSize(1);
    assertThat(shop.status()).isEqualTo(before);
    assertThat(shop.log()).hasSize(1);
  }

  private static Run run(String command, String more) {
    return Run.stoa((Object[]) (command + " " + TAXIS + " " + FIT + more).split(" "));
  }

  @Test
  void aHeldOutDayTakesWhatTheBacktestSays(@TempDir Path folder) throws IOException {
    Path scenario = folder.resolve("day.json");
    run("fit", " --out " + scenario).text();
    JsonNode backtest = run("backtest", " --mechanism forecast --json").json().at("/results/0");
    Api.Market shop =
        api.open(
            "'mode': 'shop', 'mechanism': 'forecast', 'scenario': "
                + Json.tree(Files.readString(scenario)).toString().replace("'", ""));

    List<String> lines = Files.readAllLines(TAXIS);
    List<String> columns = List.of(lines.get(0).split(","));
    int time = columns.indexOf("pickup");
    int item = columns.indexOf("pickup_borough");
    List<String[]> trips =
        lines.stream()
            .map(line -> line.split(",", -1))
            .filter(trip -> trip[time].startsWith("2019-03-31") && !trip[item].isEmpty())
            .sorted(Comparator.comparing(trip -> trip[time]))
            .toList();
    double welfare = 0;
    for (int at = 0; at < trips.size(); at++) {
      String[] trip = trips.get(at);
      double value = Double.parseDouble(trip[columns.indexOf("total")]);
      shop.post("/advance", "{'time': '" + trip[time] + "'}").ok();
      // The backtest's buyers need a surplus above 0.
      String order =
          "{'id': '%s', 'items': ['%s'], 'limit': %s}"
              .formatted(at, trip[item], Math.nextDown(value));
      welfare += shop.post("/orders", order).status() == 201 ? value : 0;
    }
    double revenue = shop.post("/close", "").ok().json().path("revenue").asDouble();
    assertThat(welfare).isCloseTo(backtest.path("welfare").asDouble(), withinPercentage(1));
    assertThat(revenue).isCloseTo(backtest.path("revenue").asDouble(), withinPercentage(1));
  }
}
