package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.trading.runtime.ServerLimits;

/** A market whose every edge ties, on which the simplex is slow. */
class SlowPlanTest {
  private static final double OPTIMUM = 40 * (15 + 25 + 35 + 45);

  private static String request(String solver, int steps) throws IOException {
    String scenario = Files.readString(Path.of("src/test/resources/slow-plan.json"));
    return "'mechanism': 'greedy', 'solver': '%s', 'scenario': %s"
        .formatted(solver, scenario.replace("260", String.valueOf(steps)));
  }

  private static TestServer withOnePlanner(int seconds) {
    return TestServer.inMemory(new ServerLimits(100, 100, 1 << 20, 5000, 100, 1, seconds));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "simplex"})
  void theTimeLimitLeavesTheBestPlanSoFarWithATrueBound(String solver) throws IOException {
    try (TestServer server = withOnePlanner(1)) {
      Api.Market market = server.api().open(request(solver, 260));
      assertThat(market.status().path("upperBound").asDouble()).isGreaterThan(0.9999 * OPTIMUM);
      WithServer.offered(market, "ann");
    }
  }

  @Test
  void aSimplexStopsWhenItsCallerHangsUp() throws IOException {
    try (TestServer server = withOnePlanner(3600)) {
      Api api = server.api();
      try (Socket caller = Requests.open(api, request("simplex", 700))) {
        Await.until(
            "it is being planned",
            () ->
                Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getMethodName().equals("doIteration")));
        assertThat(caller.getInputStream().available()).isZero();
      }
      Await.until("the work stops", () -> api.metric("stoa_jobs") == 0);
      assertThat(api.get("/v1/markets").ok().json()).isEmpty();
    }
  }
}
