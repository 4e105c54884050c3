package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.testing.Run;

class WrongOddsTest {
  @TempDir Path folder;
  private Path market;

  /** A sure buyer worth 1, and then a sure buyer worth 10. */
  private Path write(String name, int supply, int repeat) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        """
        {"items": [{"id": "a", "supply": %d}], "buyers": [
          {"repeat": %d, "types": [{"probability": 1, "values": {"a": 1}}]},
          {"repeat": %2$d, "types": [{"probability": 1, "values": {"a": 10}}]}]}
        """
            .formatted(supply, repeat));
  }

  @BeforeEach
  void oneUnit() throws IOException {
    market = write("market.json", 1, 1);
  }

  private JsonNode simulate(Object... options) {
    return Run.stoa(
            Stream.concat(Stream.of("simulate", market, "--json"), Stream.of(options)).toArray())
        .json();
  }

  @Test
  void demandPastOneBuyerAStepGetsMoreStepsAndLosesNone() throws IOException {
    market = write("ample.json", 100, 1);
    JsonNode answer =
        simulate("--mechanism=greedy", "--actual-demand=2.5", "--actual-values=2", "--exact");
    assertThat(answer.at("/results/0/sold").asDouble()).isCloseTo(5, within(1e-9));
    assertThat(answer.get("upperBound").asDouble()).isCloseTo(2.5 * 2 * 11, within(1e-6));
    assertThat(answer.get("notes").toString()).contains("6 steps", "the 2 that were planned");
  }

  /** The philosopher turns away all the cheap buyers only if each meets the first step's price. */
  @Test
  void buyersOfOtherStepsMeetThePricesOfTheirPartOfTheMarket() throws IOException {
    for (String option :
        new String[] {"--actual-demand=3", "--actual=" + write("longer.json", 1, 4)}) {
      for (String way : new String[] {"--runs=20", "--exact"}) {
        assertThat(
                simulate("--mechanism=philosopher", option, way)
                    .at("/results/0/welfare")
                    .asDouble())
            .isCloseTo(10, within(1e-9));
      }
    }
  }

  @Test
  void aRandomOrderIsUnknownToTheSellerAndVoidsTheGuarantee() {
    JsonNode answer =
        simulate("--mechanism=greedy,pivotal", "--order=random", "--runs=2000", "--exact");
    assertThat(answer.at("/results/0/welfare").asDouble()).isCloseTo(5.5, within(0.4));
    assertThat(answer.at("/results/1").has("guarantee")).isFalse();
    assertThat(answer.has("philosopher")).isFalse();
    assertThat(answer.get("bound").asDouble()).isCloseTo(10, within(1e-9));
  }

  @Test
  void aStressTestHasEveryCaseAndAChart() throws IOException {
    Path page = folder.resolve("stress.html");
    JsonNode cases = simulate("--stress", "--exact", "--runs=50", "--report", page).get("cases");
    assertThat(cases.findValuesAsText("name"))
        .containsExactly(
            "as planned",
            "less demand",
            "more demand",
            "lower values",
            "higher values",
            "random order");
    assertThat(cases.at("/1/best").asDouble()).isCloseTo(7, within(1e-6));
    assertThat(cases.at("/4/best").asDouble()).isCloseTo(12.5, within(1e-6));
    assertThat(cases.get(0).findValuesAsText("mechanism")).contains("adaptive", "pivotal");
    assertThat(Files.readString(page)).contains("aria-label='pivotal under wrong odds'");
  }

  @ParameterizedTest
  @CsvSource({
    "--actual-demand=-1, --runs=1, --actual-demand must be",
    "--actual-values=NaN, --runs=1, --actual-values must be",
    "--order=sorted, --runs=1, random",
    "--stress, --order=random, cases of its own",
    "--order=random, --mechanism=shadow, the shadow needs"
  })
  void badOptionsExitWithTwoAndNameThePlace(String first, String second, String named) {
    Run run = Run.stoa("simulate", market, first, second);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(named);
  }
}
