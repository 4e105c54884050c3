package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.testing.Run;

class DatabaseArgumentsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "URL",
        "replay URL",
        "replay a URL",
        "serve URL",
        "serve --dat=URL",
        "serve --port URL",
        "serve --port --data=URL",
        "serve --data URL --data URL",
        "serve --allow-origin URL --max-planners 0",
        "migrate --to=URL URL",
        "plan URL",
        "replay a --csv URL",
        "simulate bernoulli --mechanism URL",
        "backup a --data URL",
        "backup URL"
      })
  void noUsageErrorShowsAPassword(String command) {
    for (String url :
        List.of(
            "postgres://ann:hunter2,hunter2@/hunter2" + "x".repeat(80) + "@127.0.0.1/shop",
            "jdbc:postgresql://127.0.0.1/shop?password=hunter2")) {
      assertThat(Run.stoa((Object[]) command.replace("URL", url).split(" ")).refusal())
          .doesNotContain("hunter2");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "serve --data URL",
        "serve --data=URL",
        "migrate --to URL",
        "replay --market m --data URL"
      })
  void anOptionThatTakesAUrlGetsAllOfIt(String command) {
    String[] words = command.replace("URL", "postgres://127.0.0.1/shop?sslmode=odd").split(" ");
    assertThat(Run.stoa((Object[]) words).refusal()).contains("must be one of disable");
  }
}
