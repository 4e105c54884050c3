package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.files.Json;
import stoa.internal.testing.Run;

/** Several scenarios in one command, and figures by run. */
class SweepTest {
  private static final String FEW = "--runs=40";
  private static final String TWO = "--mechanism=pivotal,greedy";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String generate(String option) {
    return Run.stoa("generate", "er", "--items=3", "--buyers=5", option).text();
  }

  @Test
  void aSweepGivesEachScenarioTheFiguresThatItGetsAlone() throws IOException {
    String lines = generate("--count=3");
    JsonNode sweep =
        Run.stoa("simulate", "wait-or-sell", file("all.jsonl", lines), FEW, TWO, "--json").json();
    assertThat(sweep.get("results")).hasSize(8);
    String third = generate("--seed=3");
    assertThat(Json.tree(lines.lines().toList().get(2))).isEqualTo(Json.tree(third));
    JsonNode alone = Run.stoa("simulate", file("third.json", third), FEW, TWO, "--json").json();
    for (String field : List.of("scenario", "scenarioHash", "bound", "philosopher")) {
      assertThat(sweep.at("/scenarios/3").get(field)).isNotNull().isEqualTo(alone.get(field));
    }
    assertThat(sweep.at("/results/6/scenario").asText()).isEqualTo("er-3x5-seed-3");
    assertThat(sweep.at("/results/6/differences")).isEqualTo(alone.at("/results/0/differences"));
    assertThat(sweep.at("/results/7/welfare")).isEqualTo(alone.at("/results/1/welfare"));
    assertThat(sweep.get("version")).isNotNull().isEqualTo(alone.get("version"));
    assertThat(sweep.findValuesAsText("scenarioHash")).hasSize(4).doesNotHaveDuplicates();
  }

  @Test
  void theRowsByRunAverageToTheTable() {
    JsonNode table = Run.stoa("simulate", "with-supply", "--runs=4100", TWO, "--json").json();
    List<String> rows =
        Run.stoa("simulate", "with-supply", "--runs=4100", TWO, "--per-run=-")
            .text()
            .lines()
            .toList();
    assertThat(rows).hasSize(8201).startsWith("run,mechanism,welfare,revenue,sold");
    assertThat(rows.get(1)).startsWith("1,pivotal,");
    assertThat(rows.get(8200)).startsWith("4100,greedy,");
    for (int column = 2; column < 5; column++) {
      int at = column;
      double sum =
          rows.stream()
              .filter(row -> row.contains("pivotal"))
              .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[at]))
              .sum();
      double mean = table.at("/results/0/" + rows.get(0).split(",", -1)[at]).asDouble();
      assertThat(sum / 4100).isCloseTo(mean, within(1e-9));
    }
  }

  @Test
  void aRepeatedNameGetsANumberInEveryTable() {
    for (String output : List.of("--csv=-", "--per-run=-", "--seed=1")) {
      assertThat(Run.stoa("simulate", "wait-or-sell", "wait-or-sell", FEW, TWO, output).text())
          .startsWith("scenario")
          .contains("\nwait-or-sell (2)");
    }
  }

  @Test
  void aMechanismThatDoesNotSuitOneScenarioLosesOnlyThatRow() {
    String text =
        Run.stoa("simulate", "three-types", "wait-or-sell", FEW, "--mechanism=independent").text();
    assertThat(text)
        .containsPattern("wait-or-sell +independent")
        .containsPattern("left out: independent needs one type a step.*\\(three-types\\)");
  }

  @Test
  void badInputIsNamedWithItsLineOrScenario() throws IOException {
    Path lines = file("all.jsonl", generate("--count=2") + "\n{\"items\": 5}\n");
    assertThat(Run.stoa("simulate", lines).refusal()).contains("all.jsonl, line 4", "items");
    String given = "--mechanism={\"algorithm\": \"fixed\", \"prices\": {\"b\": 1}}";
    assertThat(Run.stoa("simulate", "seven-eighths", "wait-or-sell", FEW, given).refusal())
        .contains("scenario \"wait-or-sell\"", "\"b\"");
    assertThat(Run.stoa("simulate", "bernoulli", "wait-or-sell", "--report=-").refusal())
        .contains("one scenario");
    assertThat(Run.stoa("generate", "rescaling", "--count=2").refusal()).contains("random");
  }

  @Test
  void autoIsAMarkInTheTableAndARowInTheCsv() {
    String all = "--mechanism=auto,philosopher,greedy";
    assertThat(Run.stoa("simulate", "wait-or-sell", FEW, all).text())
        .contains("\nphilosopher (auto) ")
        .doesNotContainPattern("\nauto +\\d");
    assertThat(Run.stoa("simulate", "wait-or-sell", FEW, all, "--csv=-").text())
        .contains("\nauto,", "\nphilosopher,");
    assertThat(Run.stoa("simulate", "wait-or-sell", FEW, "--mechanism=auto,greedy").text())
        .containsPattern("\nauto +\\d");
  }
}
