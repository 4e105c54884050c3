package stoa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.Json;
import stoa.internal.files.LineReader;
import stoa.internal.testing.Run;

class DriveCommandTest {
  /** Starts two runs of two steps, in which a sure buyer would pay 10 for either item. */
  private static final String RULED =
      """
      {"reset": 1, "runs": 2, "scenario": {"tick": 1, "objective": "revenue", \
      "items": [{"id": "a", "floor": 2, "ceiling": 8}, {"id": "b", "ladder": [3, 7]}], \
      "buyers": [{"repeat": 2, "types": [{"probability": 1, "values": {"a": 10, "b": 10}}]}]}}
      """;

  private static Run drive(String input, Object... arguments) {
    InputStream keyboard = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    try {
      return Run.stoa(arguments);
    } finally {
      System.setIn(keyboard);
    }
  }

  private static List<JsonNode> lines(Run run) {
    return run.text().lines().map(Json::tree).toList();
  }

  /** The answers to lines that follow the start of {@link #RULED}. */
  private static List<JsonNode> ruled(String... input) {
    List<JsonNode> all = lines(drive(RULED + String.join("\r\n", input), "drive", "bernoulli"));
    return all.subList(4, all.size());
  }

  @ParameterizedTest
  @CsvSource({
    "hotel-night, welfare, ''",
    "hotel-week, revenue, ''",
    "hotel-night, revenue, --actual-demand=2.5 --actual-values=0.9 --order=random"
  })
  void fixedPricesEqualThePresetsRunByRun(String scenario, String objective, String odds) {
    JsonNode header = lines(drive("", "drive", scenario)).get(0);
    List<String> prices = header.get("items").valueStream().map(item -> item + ": 110").toList();
    String preset = "{\"algorithm\": \"fixed\", \"prices\": {" + String.join(",", prices) + "}}";
    String options = "--runs=30 --seed=9007199254740993 --objective=" + objective + " " + odds;
    List<String[]> simulated =
        Run.stoa(
                (Object[])
                    ("simulate "
                            + scenario
                            + " --per-run=- --mechanism="
                            + preset.replace(" ", "")
                            + " "
                            + options)
                        .split(" "))
            .text()
            .lines()
            .skip(1)
            .map(row -> row.split(","))
            .toList();
    String step =
        "{\"prices\": " + Collections.nCopies(30, Collections.nCopies(prices.size(), 110)) + "}\n";
    int steps = header.get("steps").asInt();
    String twice = step.repeat(steps) + "{\"reset\": 9007199254740993}\n" + step.repeat(steps);
    List<JsonNode> answers =
        lines(drive(twice, (Object[]) ("drive " + scenario + " " + options).split(" ")));

    List<JsonNode> first = answers.subList(1, steps + 2);
    assertThat(answers.subList(steps + 2, answers.size())).isEqualTo(first);
    assertThat(first.get(0).has("reward")).isFalse();
    JsonNode done = first.get(steps);
    assertThat(done.get("totals")).isEqualTo(done.get(objective)).hasSize(30);
    for (int run = 0; run < 30; run++) {
      String[] row = simulated.get(run);
      assertThat(done.at("/welfare/" + run).asDouble()).isEqualTo(Double.parseDouble(row[2]));
      assertThat(done.at("/revenue/" + run).asDouble()).isEqualTo(Double.parseDouble(row[3]));
      assertThat(done.at("/sold/" + run).asDouble())
          .isPositive()
          .isEqualTo(Double.parseDouble(row[4]));
      String reward = "/reward/" + run;
      assertThat(first.stream().mapToDouble(line -> line.at(reward).asDouble()).sum())
          .isCloseTo(done.at("/totals/" + run).asDouble(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"prices": [[5, 7], [1, 7]]}         | run 2: the price of "a" is 1.0 and must be at least 2
          {"prices": [[5, 7], [9, 7]]}         | run 2: the price of "a" is 9.0, which breaks
          {"prices": [[5, 7], [5.5, 7]]}       | run 2: the price of "a" is 5.5, which breaks
          {"prices": [[5, 7], [5, 4]]}         | run 2: the price of "b" is 4.0, which breaks
          {"prices": [[5, 7], [5, NaN]]}       | run 2: the price of "b" is NaN
          {"prices": [[5, NaN], [5, 7]], "round": true} | run 1: the price of "b" is NaN
          {"prices": [[5, 7], [5, "7"]]}       | run 2: the price of "b" must be a number
          {"prices": [[5, 7], [5]]}            | run 2: its row ends before the price of "b"
          {"prices": [[5, 7, 1], [5, 7]]}      | run 1: its row has more prices than items
          {"prices": [[5, 7]]}                 | run 2 has no row
          {"prices": [[5, 7], [5, 7], [5, 7]]} | more rows
          {"prices": [5, 7]}                   | run 1: its row must be a list
          {"price": []}                        | did you mean "prices"
          {"prices": [[5, 7], [5, 7]], "reset": 1} | send one of
          {"reset": 1, "runs": 1000000}        | 1 to 100000 runs
          {"reset": 1, "scenario": "hotel-nigt"} | did you mean "hotel-night"
          {"reset": 1e40}                      | above the limit
          prices                               | line 2:1:1: not valid JSON
          """)
  void aBadLineIsNamedAndTheStepStaysDue(String line, String message) {
    List<JsonNode> answers = ruled(line, "{\"prices\": [[5, 7], [null, 3]]}");
    assertThat(answers.get(0).get("error").asText()).contains(message);
    assertThat(answers.get(1)).hasToString("{\"step\":2,\"stock\":[[0,1],[1,0]],\"reward\":[5,3]}");
  }

  @Test
  void aPriceForWhatIsSoldOutIsIgnoredAndNothingFollowsTheEnd() {
    String second = "{\"prices\": [[-1, 7], [8, 0.5]]}";
    List<JsonNode> answers = ruled("{\"prices\": [[5, 7], [null, 3]]}", second, second);
    assertThat(answers.get(1).get("totals")).hasToString("[12,11]");
    assertThat(answers.get(2).get("error").asText()).contains("reset");
  }

  @Test
  void roundingMovesAPriceDownAndClosesAnItemThatNobodyWouldBuy() {
    List<JsonNode> answers =
        ruled(
            "{\"prices\": [[9.5, 11], [11, 6.9]], \"round\": true}",
            "{\"prices\": [[5, 10.5], [-4, 7]], \"round\": true}");
    assertThat(answers.get(0).get("reward")).hasToString("[8,3]");
    assertThat(answers.get(1).get("reward")).hasToString("[0,2]");
  }

  @Test
  void theBoundsAreThoseOfTheScenarioInHand() {
    String bounds = "{\"bounds\": true}";
    List<JsonNode> answers =
        ruled(bounds, "{\"reset\": 1, \"scenario\": \"seven-eighths\"}", bounds);
    assertThat(answers.get(0).get("philosopher").asDouble()).isEqualTo(15);
    assertThat(answers.get(3).get("philosopher").asDouble()).isCloseTo(1.75, within(1e-9));
    assertThat(answers.get(3).get("bound").asDouble()).isCloseTo(2, within(1e-6));
  }

  @Test
  void anInputThatEndsInMidRunIsReported() {
    Run run = drive("{\"prices\": [[100]]}\n", "drive", "wait-or-sell");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("the input ended at step 2 of 2");
    assertThat(drive("", "drive", "-").refusal()).contains("standard input carries the prices");
  }

  @Test
  void aLineThatIsTooLongIsPassedOver() throws IOException {
    var lines = new LineReader(new StringReader("x".repeat(200_000) + "\nshort"), 10);
    assertThatThrownBy(lines::next).hasMessageContaining("more than 10 characters");
    assertThat(lines.next()).isEqualTo("short");
    assertThat(lines.hasNext()).isFalse();
  }
}
