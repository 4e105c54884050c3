package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.testing.Run;

class DemoCommandTest {
  @Test
  void runsHotelNightInASmallHeapAndSaysNothingElse() {
    try (var demo = new ServerProcess(ServerProcess.command(ServerProcess.QUICK, "demo"))) {
      assertThat(demo.exitStatus()).as(demo.output()).isZero();
      assertThat(demo.output())
          .startsWith("hotel-night: 4 items, 48 steps, priced by pivotal")
          .contains("buys", "welfare", "revenue", "LP bound  4175.");
      assertThat(demo.output().lines().filter(line -> line.startsWith("step "))).hasSize(48);
    }
  }

  @Test
  void oneSeedGivesOneOutcomeAndItsLogReplays(@TempDir Path folder) {
    Path log = folder.resolve("run.jsonl");
    JsonNode demo = Run.stoa("demo", "with-supply", "--seed", 4, "--json", "--log", log).json();
    assertThat(Run.stoa("demo", "with-supply", "--seed", 4, "--json").json()).isEqualTo(demo);
    assertThat(Run.stoa("demo", "with-supply", "--seed", 5, "--json").json().path("sales"))
        .isNotEqualTo(demo.path("sales"));
    assertThat(demo.path("welfare").asDouble())
        .isPositive()
        .isCloseTo(
            demo.findValues("value").stream().mapToDouble(JsonNode::asDouble).sum(), within(1e-9));
    JsonNode replay = Run.stoa("replay", log, "--json").json();
    assertThat(replay.path("sales")).isEqualTo(demo.path("sales"));
    assertThat(replay.path("revenue")).isEqualTo(demo.path("revenue"));
  }

  @Test
  void aMarketWithNoBuyersEndsAtOnce(@TempDir Path folder) throws IOException {
    Path scenario =
        Files.writeString(folder.resolve("empty.json"), Api.quoted("{'items': [], 'buyers': []}"));
    assertThat(Run.stoa("demo", scenario).text()).contains("sold      0 of 0 units");
    assertThat(Run.stoa("demo", scenario, "--log", scenario).refusal())
        .contains("this is the input");
  }

  @Test
  void refusesAMechanismThatDoesNotSuit() {
    assertThat(Run.stoa("demo", "--mechanism", "independent").refusal())
        .contains("one type a step");
  }

  @Test
  void watchPrintsASignedInLinkAndStaysUp() {
    try (var demo =
        new ServerProcess(
            ServerProcess.command(ServerProcess.QUICK, "demo", "wait-or-sell", "--watch"))) {
      Matcher link =
          Pattern.compile("(http://127.0.0.1:\\d+)/#token=(\\w+)&market=(\\w+)")
              .matcher(demo.after("Watch at "));
      assertThat(link.matches()).isTrue();
      demo.after("stays up");
      assertThat(new Api(link.group(1)).withToken(link.group(2)).market(link.group(3)).closed())
          .isTrue();
    }
  }
}
