package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.lab.report.Figures;
import stoa.internal.testing.Run;

class ReplayReportTest {
  private static final String LOGS = "src/test/resources/release-0ddcd51/logs/";
  private static final String FIRST_LOGS = "src/test/resources/release-870b2db/logs/";

  /** The cells that follow the first cell with this text. */
  private static List<String> row(String page, String name) {
    String line =
        page.lines().filter(each -> each.contains(">" + name + "</td>")).findFirst().orElseThrow();
    return Pattern.compile("<td[^>]*>([^<]*)</td>")
        .matcher(line)
        .results()
        .skip(1)
        .map(cell -> cell.group(1))
        .toList();
  }

  @Test
  void otherMechanismsGetWhatTheJsonSaysAndTheLogsOwnGetsItsOutcome() {
    String log = LOGS + "bundles-closed.jsonl";
    String others = "--mechanism=forecast,greedy,fixed";
    String page = Run.stoa("replay", log, others, "--report=-").text();
    assertThat(page).startsWith("<!doctype html>").contains("Prices over time", "Stock over time");
    for (JsonNode result : Run.stoa("replay", log, others, "--json").json().get("results")) {
      assertThat(row(page, result.get("mechanism").asText()))
          .containsExactly(
              Figures.fixed(result.get("welfare").asDouble(), 2),
              Figures.fixed(result.get("revenue").asDouble(), 2),
              result.get("sold").asText());
    }
    assertThat(row(page, "forecast (this log)")).isEqualTo(row(page, "forecast"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop-closed", "shop-held"})
  void aShopsOwnMechanismQuotesItsPricesAndAnotherDoesNot(String shop) {
    String log = LOGS + shop + ".jsonl";
    String page = Run.stoa("replay", log, "--mechanism=forecast,greedy", "--report=-").text();
    JsonNode found = Run.stoa("replay", log, "--json").json();
    assertThat(page).contains(Figures.amount(found.get("revenue").asDouble()), "Zoë", "2 plans");
    assertThat(row(page, "forecast")).isEqualTo(row(page, "forecast (this log)")).endsWith("1.00");
    assertThat(Double.parseDouble(row(page, "greedy").get(1))).isLessThan(0.5);
  }

  @Test
  void aLogWithNoValuesOrNoBuyersStillGetsTheUsualMechanisms() {
    for (String log : List.of(FIRST_LOGS + "queue.jsonl", LOGS + "manual.jsonl")) {
      assertThat(Run.stoa("replay", log, "--report=-").text())
          .contains("bid-price", "still open")
          .doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void usersTextStaysTextAndALongRunIsThinned(@TempDir Path folder) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("long.json"),
            """
            {"name": "<script>", "items": [{"id": "<b>%s", "supply": 300}], "buyers": [
              {"id": "<i>", "repeat": 2000, "types": [{"probability": 0.5, "values": {"<b>%s": 9}}]}]}
            """);
    Path log = folder.resolve("run.jsonl");
    Run.stoa("simulate", scenario, "--mechanism=greedy", "--runs=1", "--log", log).text();
    String page = Run.stoa("replay", log, "--mechanism=greedy", "--report=-").text();
    assertThat(page)
        .contains("&lt;b&gt;%s", "The first 200 of 300 sales")
        .doesNotContain("<script>", "<b>", "<i>")
        .hasSizeLessThan(150_000);
  }

  @Test
  void aReportNeedsALogAndAFileOfItsOwn() {
    String log = LOGS + "bundles-closed.jsonl";
    assertThat(Run.stoa("replay", log, "--json", "--report=-").refusal()).contains("--json");
    assertThat(Run.stoa("replay", LOGS + "../receipts/bundles-closed.json", "--report=-").refusal())
        .contains("this is a receipt");
  }
}
