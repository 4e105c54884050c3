package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Await;
import stoa.internal.testing.Run;

class TournamentCommandTest {
  @Test
  void eachLiarIsBehindTheTruthByWhatItsLiesCost(@TempDir Path folder) throws IOException {
    Path csv = folder.resolve("turns.csv");
    JsonNode standings =
        Run.stoa(
                "tournament",
                "three-types",
                "shade:0.6",
                "truthful",
                "random",
                "random",
                "--rounds",
                8,
                "--csv",
                csv,
                "--json")
            .json()
            .path("standings");
    assertThat(standings.findValuesAsText("buyer"))
        .containsExactlyInAnyOrder("truthful", "shade:0.6", "random", "random-2");
    double best = standings.get(0).path("surplus").asDouble();
    for (JsonNode bot : standings) {
      assertThat(bot.path("surplus").asDouble() + bot.path("lostByLying").asDouble())
          .isCloseTo(best, within(1e-9));
      assertThat(bot.path("missed").asInt()).isZero();
    }
    assertThat(standings.get(3).path("lostByLying").asDouble()).isPositive();
    assertThat(Files.readAllLines(csv)).hasSize(1 + 4 * 8);
  }

  @Test
  void aBadListOrABotThatEndsIsNamed() {
    assertThat(Run.stoa("tournament", "three-types", "truthfull").err())
        .contains("\"truthfull\" is not a bot");
    assertThat(Run.stoa("tournament", "three-types", "truthful", "mine=exit 3 #").err())
        .contains("\"mine\" ended with status 3");
  }

  @Test
  @Tag("external")
  void aProgramPlaysUnderItsListedNameAndNoneIsLeftRunning() {
    String bot =
        "'%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' %s bot {url} --strategy shade:0.5"
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Main.class.getName());
    assertThat(Run.stoa("tournament", "three-types", "truthful", "mine=" + bot).text())
        .containsPattern("1 +truthful .*\\s+2 +mine ");
    assertThat(Run.stoa("tournament", "three-types", "idle=sleep 612; true", "--patience", 1).err())
        .contains("\"idle\" did not join within 1 s");
    Await.until(
        "the program has ended",
        () ->
            ProcessHandle.allProcesses()
                .noneMatch(each -> each.info().commandLine().orElse("").endsWith("sleep 612")));
  }
}
