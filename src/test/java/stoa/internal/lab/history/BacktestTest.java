package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.testing.Run;

class BacktestTest {
  private static final String HEADER = "episode,time,item,value\n";

  /** Each day a buyer worth 10 comes early and one worth 100 late. */
  private static final String PAST =
      IntStream.rangeClosed(1, 40)
          .mapToObj(day -> day + ",1,a,10\n" + day + ",2,a,100\n")
          .collect(Collectors.joining());

  @TempDir Path folder;

  static Run run(String command, Path file, String options) {
    return Run.stoa(
        Stream.concat(Stream.of(command, file), Stream.of(options.strip().split(" "))).toArray());
  }

  private Run run(String command, String rows, String options) throws IOException {
    return run(command, Files.writeString(folder.resolve("h.csv"), HEADER + rows), options);
  }

  @Test
  void realValuesMeetPricesThatWereFittedWithoutThem() throws IOException {
    String later = "41,1,a,99.5\n41,2,a,70\n42,1,a,100.25\n42,2,a,500\n43,1,,5\n";
    JsonNode json =
        run("backtest", PAST + later, "--supply 1 --holdout 2 --mechanism forecast,greedy --json")
            .json();
    assertThat(json.path("episodes").asInt()).isEqualTo(2);
    assertThat(json.path("skippedRows").asInt()).isEqualTo(1);
    assertThat(json.path("hindsight").asDouble()).isEqualTo(599.5);
    // The early price is 100 and the late one 0.
    assertThat(json.at("/results/0/welfare").asDouble()).isEqualTo(170.25);
    assertThat(json.at("/results/0/revenue").asDouble()).isEqualTo(100);
    assertThat(json.at("/results/1/welfare").asDouble()).isEqualTo(199.75);
    assertThat(json.at("/byEpisode/0/results/0/welfare").asDouble()).isEqualTo(70);
  }

  @Test
  void fewEpisodesGiveAWideInterval() throws IOException {
    String later = "41,1,a,40\n41,2,a,100\n42,1,a,60\n42,2,a,100\n";
    JsonNode result =
        run("backtest", PAST + later, "--supply 1 --holdout 2 --mechanism greedy --json")
            .json()
            .at("/results/0");
    // Shares of 0.4 and 0.6 have a standard error of 0.1, and t is 12.706 at one degree of freedom.
    assertThat(result.path("share").asDouble()).isEqualTo(0.5);
    assertThat(result.path("shareError").asDouble()).isCloseTo(1.2706, within(1e-4));
  }

  @Test
  void nothingHeldOutReachesTheFit() throws IOException {
    String alone = run("fit", PAST, "--supply 1").text();
    assertThat(run("fit", "41,-7,A0,1e9\n41,99,a,3\n" + PAST, "--supply 1 --holdout 1").text())
        .isEqualTo(alone);
  }

  @Test
  void copesWithACrowdAndAnItemNeverSeen() throws IOException {
    String crowd =
        IntStream.rangeClosed(1, 500)
            .mapToObj(at -> "41," + at + (at % 2 == 0 ? ",a," : ",new,") + at + "\n")
            .collect(Collectors.joining());
    JsonNode json = run("backtest", PAST + crowd, "--supply 100 --holdout 1 --json").json();
    assertThat(json.path("hindsight").asDouble()).isEqualTo(IntStream.rangeClosed(301, 500).sum());
    assertThat(json.path("lateBuyers").asInt()).isEqualTo(498);
    for (JsonNode result : json.path("results")) {
      assertThat(result.path("sold").asInt()).isLessThanOrEqualTo(200);
      if (Set.of("greedy", "forecast", "bid-price").contains(result.path("mechanism").asText())) {
        assertThat(result.path("welfare").asDouble())
            .as("%s", result)
            .isEqualTo(IntStream.rangeClosed(1, 200).sum());
      }
    }
  }

  @Test
  void textStaysTextInCsvAndHtml() throws IOException {
    Path page = folder.resolve("page.html");
    String rows = "<b>,1,a,5\n=1+1<i>,1,a,7\n";
    String csv =
        run(
                "backtest",
                rows,
                "--supply 1 --holdout 1 --mechanism greedy --by-episode --csv - --report " + page)
            .text();
    assertThat(csv.lines())
        .containsExactly(
            "episode,mechanism,welfare,revenue,sold,hindsight,share", "'=1+1<i>,greedy,7,0,1,7,1");
    assertThat(Files.readString(page))
        .contains("=1+1&lt;i&gt;", "Prices over time", "Stock over time", "--fill:100%")
        .doesNotContain("<i>", "<b>", "NaN");
  }

  @Test
  void refusesWhatItCannotDo() throws IOException {
    assertThat(run("backtest", PAST, "--supply 1 --holdout 40").refusal())
        .contains("leaves nothing to fit on");
    assertThat(run("backtest", PAST, "--supply 1 --holdout 0").refusal()).contains("--holdout");
    assertThat(run("backtest", PAST, "--supply 1 --holdout 1 --mechanism forcast").refusal())
        .contains("forecast");
    assertThat(run("fit", PAST, "--supply 1 --windows 0").refusal()).contains("--windows");
    assertThat(run("fit", PAST, "--supply 1 --episode day").refusal()).contains("no timestamp");
    assertThat(run("fit", PAST, "--supply 1 --out " + folder.resolve("h.csv")).refusal())
        .contains("this is the input");
  }

  @Test
  void theExampleIsWhatItsGeneratorWrites() throws IOException {
    var text = new StringBuilder();
    Rentals.write(42, 30, text);
    assertThat(Files.readAllLines(Path.of("examples/rentals.csv")))
        .isEqualTo(text.toString().lines().toList());
  }
}
