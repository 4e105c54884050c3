package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.testing.Run;

class RevenueBacktestTest {
  private static final String REVENUE =
      "--supply 2 --objective revenue --mechanism greedy,fixed,forecast ";
  @TempDir Path folder;
  private Path file;

  private static String days(int from, int to, String early, String late) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(day -> day + ",1,a," + early + "\n" + day + ",2,a," + late + "\n")
        .collect(Collectors.joining());
  }

  /** Each fitted day a buyer pays 60 early and one pays 100 late. The best fixed price is 60. */
  private void write(String later) throws IOException {
    file =
        Files.writeString(
            folder.resolve("h.csv"),
            "episode,time,item,value\n" + days(1, 40, "60", "100") + later);
  }

  @BeforeEach
  void twoLaterDays() throws IOException {
    write(days(41, 41, "60", "100") + days(42, 42, "61.5", "99"));
  }

  private Run backtest(String options) {
    return BacktestTest.run("backtest", file, options);
  }

  @Test
  void saysToKeepFixedPricesWhenTheMechanismChosenInAdvanceLoses() {
    JsonNode json = backtest(REVENUE + "--holdout 2 --json").json();
    assertThat(json.path("recommended").asText()).isEqualTo("forecast");
    assertThat(json.path("paid").asDouble()).isEqualTo(320.5);
    assertThat(json.path("warnings")).isEmpty();
    assertThat(json.at("/baseline/revenue").asDouble()).isEqualTo(240);
    // The daily differences are 40 and -60: a standard error of 50 a day, and t is 12.706.
    assertThat(json.at("/results/2/difference").asDouble()).isEqualTo(-20);
    assertThat(json.at("/results/2/differenceError").asDouble()).isCloseTo(1270.6, within(0.1));
    String text = backtest(REVENUE + "--holdout 2").text().replaceAll("\\s+", " ");
    assertThat(text)
        .startsWith(
            "Keep fixed prices. The choice made in advance was forecast. It takes 220.00 against"
                + " 240.00 for fixed: -20.00")
        .contains("may be chance", "really paid 320.50", "hurdle rates")
        .containsSubsequence("sold fixed 240.00", "forecast 220.00", "greedy 0.00");
  }

  @Test
  void csvIsRankedAndHasTheCurrencysDecimals() throws IOException {
    assertThat(backtest(REVENUE + "--holdout 2 --csv -").text().lines().limit(3))
        .containsExactly(
            "mechanism,welfare,revenue,sold,hindsight,share,paid,recommended,difference,difference_error",
            "fixed,320.50,240.00,4,320.50,1,320.50,false,0.00,0.00",
            "forecast,221.50,220.00,3,320.50,0.691108,320.50,true,-20.00,1270.62");
    write(days(41, 41, "60", "100"));
    assertThat(backtest(REVENUE + "--holdout 1 --csv -").text().lines())
        .as("one episode has no spread to give an error")
        .contains("forecast,160,160,2,160,1,160,true,40,");
  }

  @Test
  void warnsOfDearerOrBusierDaysUntilTheFitIsScaled() throws IOException {
    write(days(41, 44, "120", "200"));
    assertThat(backtest(REVENUE + "--holdout 4 --json").json().path("warnings").toString())
        .contains("160.00 against 80.00", "--scale-values")
        .doesNotContain("--scale-demand");
    JsonNode scaled = backtest(REVENUE + "--holdout 4 --scale-values 2 --json").json();
    assertThat(scaled.path("warnings")).isEmpty();
    assertThat(scaled.at("/results/2/revenue").asDouble()).isEqualTo(4 * 320);
    write(days(41, 44, "60", "100").repeat(2));
    assertThat(backtest(REVENUE + "--holdout 4").text()).contains("Warning", "--scale-demand");
  }

  @Test
  void warnsOfPricesAtZeroOrTheFloor() {
    assertThat(backtest("--supply 2 --holdout 2 --mechanism forecast").text())
        .contains("100% of the prices that forecast showed buyers were 0");
    Path page = folder.resolve("page.html");
    JsonNode json = backtest(REVENUE + "--holdout 2 --floor A=100 --json --report " + page).json();
    assertThat(json.at("/warnings/0").asText()).contains("at the floor");
    assertThat(json.at("/results/2/revenue").asDouble())
        .as("who paid the floor buys")
        .isEqualTo(100);
    assertThat(page)
        .content()
        .contains("at the floor", "Really paid", "<figcaption>a</figcaption>")
        .doesNotContain("NaN");
  }

  @Test
  void anEditedScenarioIsTriedAsItStands() throws IOException {
    String fitted =
        BacktestTest.run("fit", file, "--supply 2 --objective revenue --holdout 2").text();
    Path scenario = Files.writeString(folder.resolve("s.json"), fitted);
    String given = "--mechanism greedy,fixed,forecast --json --scenario " + scenario;
    assertThat(backtest(given + " --holdout 2").json().path("results"))
        .isEqualTo(backtest(REVENUE + "--holdout 2 --json").json().path("results"));
    assertThat(backtest(given).json().path("episodes").asInt()).isEqualTo(42);
    Files.writeString(
        scenario,
        fitted.replaceFirst(
            "\"id\": ?\"a\", ?\"supply\": ?2",
            "\"id\":\"z\"},{\"id\":\"a\",\"supply\":1,\"ceiling\":90"));
    JsonNode edited = backtest(given + " --holdout 2 --supply 2").json();
    assertThat(edited.at("/results/2/revenue").asDouble()).isEqualTo(180);
    assertThat(edited.at("/warnings/0").asText()).contains("supplies hold");
    assertThat(backtest(given + " --countdown").refusal()).contains("--countdown");
    assertThat(backtest("--scenario seven-eighths").refusal()).contains("from and a to");
  }

  @Test
  void theFittedPricesPrintByTime() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.json"),
            BacktestTest.run("fit", file, "--supply 2 --objective revenue --holdout 2").text());
    assertThat(BacktestTest.run("prices", scenario, "--by-time").text().lines())
        .contains("a,1,2,2,2,60", "a,2,3,1,2,100");
    assertThat(BacktestTest.run("prices", scenario, "--by-time --step 1").refusal())
        .contains("--by-time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--floor 90 --ceiling a=80|--floor, --ceiling: item \"a\" has no price",
        "--floor 90 --ladder 10,20|--floor, --ladder",
        "--floor 11 --ceiling 14 --tick 5|--tick: item",
        "--floor b=3|--floor: unknown item",
        "--ceiling a=x|--ceiling: \"x\"",
        "--ladder 1,,2|--ladder",
        "--tick 0|--tick",
        "--scale-demand 0|--scale-demand",
        "--scale-values NaN|--scale-values"
      })
  void refusesRulesThatLeaveNoPrice(String options, String message) {
    assertThat(BacktestTest.run("fit", file, "--supply 2 " + options).refusal()).contains(message);
    assertThat(backtest("--supply 2 --holdout 2 " + options).refusal()).contains(message);
  }

  @Test
  void theLibraryBacktestsAnOwnMechanism() throws IOException {
    write(days(41, 41, "60", "100") + days(42, 42, "61.5", "99") + "42,3,new,5\n");
    var history = stoa.History.read(file, Map.of("supply", "2"));
    stoa.Mechanism flat = (step, stock) -> Map.of("a", 61.0);
    List<stoa.Score> scores =
        history
            .before(2)
            .fit("revenue")
            .plan()
            .simulation()
            .add("fixed")
            .add("flat", flat)
            .backtest(history.last(2), 1);
    assertThat(scores).extracting(stoa.Score::revenue).containsExactly(120.0, 91.5);
    assertThat(scores.get(1).welfare()).isEqualTo(130.25);
    assertThatThrownBy(() -> stoa.History.read(file, Map.of("suply", "2")))
        .hasMessageContaining("supply");
  }
}
