package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.testing.Run;

class SimulateCommandTest {
  @TempDir Path folder;

  private static String timeless(Run run) {
    return run.text().replaceAll("\"seconds\":[^,}]*", "");
  }

  @Test
  void oneSeedGivesOneAnswerOnAnyNumberOfThreads() {
    String alone =
        timeless(Run.stoa("simulate", "bernoulli", "--runs", 999, "--threads", 1, "--json"));
    assertThat(timeless(Run.stoa("simulate", "bernoulli", "--runs", 999, "--threads", 5, "--json")))
        .isEqualTo(alone);
    assertThat(timeless(Run.stoa("simulate", "bernoulli", "--runs", 999, "--seed", 2, "--json")))
        .isNotEqualTo(alone);
  }

  @Test
  void printsTheDocumentedFields() {
    JsonNode answer =
        Run.stoa(
                "simulate",
                "seven-eighths",
                "--mechanism",
                "greedy,shadow,pivotal",
                "--exact",
                "--json")
            .json();
    assertThat(answer.fieldNames())
        .toIterable()
        .contains("runs", "seed", "upperBound", "prophet", "results");
    assertThat(answer.at("/results/0").fieldNames())
        .toIterable()
        .contains("mechanism", "welfare", "error", "revenue", "sold", "exact", "seconds");
    assertThat(answer.at("/results/1/welfare").asDouble()).isCloseTo(1.691975, within(1e-9));
    assertThat(answer.at("/results/2/guarantee").asDouble()).isCloseTo(0.678, within(1e-9));
    assertThat(answer.at("/prophet/welfare").asDouble())
        .isCloseTo(1.75, within(2 * answer.at("/prophet/error").asDouble()));
  }

  @Test
  void pairingNarrowsTheIntervalOfADifference() {
    JsonNode forecast =
        Run.stoa(
                "simulate",
                "with-supply",
                "--mechanism",
                "forecast,philosopher",
                "--runs",
                2000,
                "--json")
            .json()
            .at("/results/0");
    assertThat(forecast.at("/differences/1/error").asDouble())
        .isPositive()
        .isLessThan(forecast.get("error").asDouble() / 2);
  }

  @Test
  void whatDoesNotApplyIsLeftOutOrRefusedWithAdvice() {
    assertThat(Run.stoa("simulate", "three-types", "--runs", 50).text())
        .contains("left out: independent needs one type a step");
    assertThat(Run.stoa("simulate", "three-types", "--mechanism", "pivotal-discard").refusal())
        .contains("use pivotal");
    assertThat(Run.stoa("simulate", "bernoulli", "--mechanism", "pivotal-vertex").refusal())
        .contains("use pivotal-discard");
    Path wide = folder.resolve("wide.json");
    Run.stoa("generate", "er", "--items", 60, "--buyers", 10, "--out", wide).text();
    assertThat(Run.stoa("simulate", wide, "--mechanism", "philosopher").refusal())
        .contains("use forecast");
    assertThat(Run.stoa("simulate", wide, "--mechanism", "greedy", "--exact", "--runs", 20).text())
        .contains("of LP bound", "sampled, not exact");
  }

  @ParameterizedTest
  @ValueSource(strings = {"shade:0.8", "shade:1.3", "random"})
  void liarsLose(String strategy) {
    JsonNode results =
        Run.stoa(
                "simulate",
                "three-types",
                "--mechanism",
                "pivotal,forecast",
                "--strategy",
                strategy,
                "--runs",
                500,
                "--json")
            .json()
            .get("results");
    assertThat(results)
        .allMatch(result -> result.get("lostByLying").asDouble() > 0 && !result.has("guarantee"));
  }

  @Test
  void aWrongPriorCosts() throws IOException {
    String market =
        "{'items':[{'id':'a'}],'buyers':[{'types':[{'probability':1,'values':{'a':1}}]},{'types':[{'probability':P,'values':{'a':10}}]}]}"
            .replace('\'', '"');
    Path planned = Files.writeString(folder.resolve("planned.json"), market.replace("P", "0.9"));
    Path actual = Files.writeString(folder.resolve("actual.json"), market.replace("P", "0.01"));
    JsonNode answer =
        Run.stoa(
                "simulate",
                planned,
                "--actual",
                actual,
                "--mechanism",
                "philosopher",
                "--exact",
                "--json")
            .json();
    assertThat(answer.at("/results/0/welfare").asDouble()).isCloseTo(0.1, within(1e-9));
    assertThat(answer.get("philosopher").asDouble()).isEqualTo(1);
    assertThat(Run.stoa("simulate", planned, "--actual", "bernoulli").refusal())
        .contains("an item that the planned one lacks");
  }

  @Test
  void namesStayTextInEveryOutput() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.json"),
            "{\"name\": \"<script>%s\", \"items\": [{\"id\": \"=<img src=x>\"}], \"buyers\":"
                + " [{\"types\": [{\"probability\": 1, \"values\": {\"=<img src=x>\": 2}}]}]}");
    Path preset =
        Files.writeString(
            folder.resolve("p.json"), "{\"algorithm\": \"greedy\", \"name\": \"@'<b>\"}");
    Run.stoa(
            "simulate",
            scenario,
            "--mechanism",
            preset,
            "--csv",
            folder.resolve("r.csv"),
            "--report",
            folder.resolve("r.html"))
        .text();
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("&lt;script&gt;%s", "=&lt;img src=x&gt;", "@&#39;&lt;b&gt;")
        .doesNotContain("<script", "<img", "<b>", "http:", "https:");
    assertThat(Files.readAllLines(folder.resolve("r.csv")).get(1))
        .startsWith("'@'<b>,2,0,1,philosopher");
    assertThat(Run.stoa("prices", scenario, "--table").text()).contains("1,'=<img src=x>,1,0");
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    Path scenario =
        Files.writeString(folder.resolve("s.json"), Run.stoa("scenarios", "wait-or-sell").text());
    assertThat(Run.stoa("simulate", scenario, "--csv", scenario).refusal())
        .contains("this is the input");
    assertThat(Run.stoa("simulate", scenario, "--csv", folder.resolve("no/r.csv")).refusal())
        .contains("does not exist");
    assertThat(Run.stoa("simulate", scenario, "--csv", "-").text()).startsWith("mechanism,welfare");
  }

  @Test
  void itsLogReplays() {
    Path log = folder.resolve("run.jsonl");
    Run.stoa("simulate", "bernoulli", "--mechanism", "pivotal-discard", "--runs", 10, "--log", log)
        .text();
    assertThat(Run.stoa("replay", log, "--json").json().get("verified").asBoolean()).isTrue();
  }
}
