package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;

/** A real server, advanced to each buyer's time, makes the backtest's sales. */
class LiveMarketTest {
  @ParameterizedTest
  @CsvSource({"forecast,1", "pivotal,1", "greedy,1", "forecast,2"})
  void makesTheBacktestsSales(String mechanism, int crowding, @TempDir Path folder)
      throws IOException {
    var text = new StringBuilder();
    Rentals.write(15, 12, text);
    var day = new ArrayList<String>();
    text.toString()
        .lines()
        .filter(line -> line.startsWith("2025-05-19"))
        .forEach(line -> day.addAll(Collections.nCopies(crowding, line)));
    String earlier = text.substring(0, text.indexOf("2025-05-19"));
    Path file = Files.writeString(folder.resolve("h.csv"), earlier + String.join("\n", day));
    String options =
        " --episode day --time started --item bike --value paid --supply city=3,electric=2,cargo=1"
            + " --types 6 --holdout 1";
    JsonNode backtest =
        BacktestTest.run("backtest", file, options + " --json --seed 5 --mechanism " + mechanism)
            .json();
    String scenario = BacktestTest.run("fit", file, options).text();
    assertThat(backtest.path("lateBuyers").asInt()).isZero();

    try (var server = TestServer.inMemory()) {
      Api.Market market =
          server
              .api()
              .open(
                  "'seed': 5, 'mechanism': '"
                      + mechanism
                      + "', 'scenario': "
                      + scenario.replace("'", ""));
      BigDecimal welfare = BigDecimal.ZERO;
      try (TestSocket wire = market.connect()) {
        for (String line : day) {
          String[] cells = line.split(",", -1);
          market.post("/advance", "{'time': '" + cells[0] + "'}").ok();
          int step = wire.arrive("rider", TestSocket.newKey()).expect("offer").path("step").asInt();
          JsonNode result =
              wire.report(step, "{'" + cells[1] + "': " + cells[2] + "}").expect("result");
          welfare = result.path("item").isNull() ? welfare : welfare.add(new BigDecimal(cells[2]));
        }
      }
      JsonNode expected = backtest.at("/results/0");
      assertThat(market.status().path("sales").size())
          .isPositive()
          .isEqualTo(expected.path("sold").asInt());
      assertThat(market.status().path("revenue").asDouble())
          .isEqualTo(expected.path("revenue").asDouble());
      assertThat(welfare.doubleValue()).isEqualTo(expected.path("welfare").asDouble());
    }
  }
}
