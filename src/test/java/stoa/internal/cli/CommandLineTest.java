package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import stoa.internal.testing.Run;

class CommandLineTest {
  @TempDir Path folder;

  static Set<String> commands() {
    return Main.withCommands().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpHasAnExample(String command) {
    assertThat(Run.stoa(command, "--help").text())
        .containsPattern("(?s)Examples?:.*stoa " + command);
  }

  @Test
  void hasAVersionAndCompletion() {
    assertThat(Run.stoa("--version").text()).startsWith("stoa ");
    assertThat(Run.stoa("completion").text()).contains("complete -F", "--mechanism");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulat | did you mean \"simulate\"",
        "plan hotel-nite | did you mean \"hotel-night\"",
        "plan absent.json | absent.json: no such file",
        "plan bernoulli --solver fast | choose from auto, simplex, sweep",
        "plan bernoulli --gap -1 | the gap must be",
        "plan bernoulli --gaps 1 | did you mean \"--gap\"",
        "simulate bernoulli --mechanism pivot | choose from adaptive, auto",
        "simulate bernoulli --mechanism greedy,greedy | named twice",
        "simulate bernoulli --runs 0 | at least 1",
        "simulate bernoulli --runs many | --runs",
        "simulate bernoulli --strategy lie | choose from truthful",
        "prices bernoulli | either --step T or --table",
        "prices bernoulli --step 21 | the scenario has 20",
        "prices bernoulli --step 2 --sold i0,i0 | more often than its supply",
        "prices bernoulli --table --mechanism pivotal | use forecast",
        "generate tree | choose from er, ba, geom",
        "generate er --param 2 | from 0 to 1",
        "generate er --param NaN | from 0 to 1",
        "generate ba --items 3 --param 4 | from 1 to 3",
        "generate er --items 100000 --buyers 1000000 | more than 10000000 edges",
        "generate er --supply lots | --supply must be",
        "generate gmission | --edges FILE",
        "bounds --epsilon 2 | epsilon must be"
      })
  void badInputNamesItsCause(String line, String cause) {
    assertThat(Run.stoa((Object[]) line.split(" ", -1)).refusal()).contains(cause);
  }

  @Test
  void aPresetWithAnUnknownParameterListsTheValidOnes() throws IOException {
    Path preset =
        Files.writeString(
            folder.resolve("mine.json"), "{\"algorithm\": \"pivotal\", \"epsilom\": 0.1}");
    assertThat(Run.stoa("simulate", "bernoulli", "--mechanism", preset).refusal())
        .contains("mine.json", "epsilon", "delta");
  }

  @Test
  void planPrintsItsAllocation() {
    JsonNode plan = Run.stoa("plan", "wait-or-sell", "--allocation", "--json").json();
    assertThat(plan.fieldNames())
        .toIterable()
        .contains("solver", "value", "upperBound", "gap", "seconds");
    assertThat(plan.get("value").asDouble()).isCloseTo(1.2, within(1e-9));
    assertThat(plan.at("/allocation/0").fieldNames())
        .toIterable()
        .containsExactly("step", "type", "item", "x");
    assertThat(Run.stoa("plan", "wait-or-sell", "--export", "-").text())
        .contains("ROWS", "ENDATA")
        .doesNotContain("guarantee");
  }

  @Test
  void pricesExplainsAStep() {
    JsonNode step = Run.stoa("prices", "seven-eighths", "--step", 1, "--json").json();
    assertThat(step.at("/shadow/a").asDouble()).isCloseTo(0.445, within(1e-9));
    assertThat(step.at("/lottery/0/probability").asDouble()).isCloseTo(0.89, within(1e-9));
    assertThat(step.at("/lottery/0/prices/a").asDouble()).isLessThan(1);
    assertThat(step.at("/lottery/1/prices/a").asDouble()).isGreaterThan(1);
    assertThat(
            Run.stoa("prices", "seven-eighths", "--step", 3, "--sold", "a,b", "--json")
                .json()
                .get("lottery")
                .toString())
        .isEqualTo("[{\"probability\":1,\"prices\":{}}]");
  }

  @Test
  void theTableHoldsThePricesThatArePosted() {
    List<String> rows = Run.stoa("prices", "with-supply", "--table").text().lines().toList();
    JsonNode prices =
        Run.stoa(
                "prices",
                "with-supply",
                "--mechanism",
                "forecast",
                "--step",
                7,
                "--sold",
                "i2",
                "--json")
            .json()
            .at("/lottery/0/prices");
    assertThat(rows)
        .hasSize(1 + 25 * 13)
        .startsWith("step,item,units_left,price")
        .contains("7,i2,3," + prices.get("i2"), "7,i0,3," + prices.get("i0"));
  }

  @Test
  void everyBundledMechanismExplainsItsPrices() {
    Path market = folder.resolve("vertex.json");
    Run.stoa(
            "generate",
            "ba",
            "--items",
            5,
            "--buyers",
            8,
            "--param",
            2,
            "--vertex-weights",
            "--supply",
            "1-2",
            "--out",
            market)
        .text();
    assertThat(Run.stoa("mechanisms", "--json").json().get("mechanisms"))
        .hasSize(13)
        .allSatisfy(
            each ->
                assertThat(
                        Run.stoa(
                                "prices",
                                market,
                                "--step",
                                2,
                                "--mechanism",
                                each.get("name").asText())
                            .text())
                    .contains("probability"));
    assertThat(Run.stoa("scenarios").text()).contains("hotel-night");
  }

  @Test
  void boundsAreComputedForTheParametersGiven() {
    assertThat(Run.stoa("bounds").text()).contains("0.678", "0.67897", "0.685");
    assertThat(
            Run.stoa("bounds", "--epsilon", 0, "--delta", 0, "--json")
                .json()
                .get("guarantee")
                .asDouble())
        .isEqualTo(0.632);
  }
}
