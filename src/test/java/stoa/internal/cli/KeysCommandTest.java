package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.TestServer;
import stoa.internal.testing.Run;

class KeysCommandTest {
  private static Run keys(TestServer server, String... words) {
    return Run.stoa(
        Stream.of(
                Stream.of("keys"),
                Stream.of(words),
                Stream.of("--server", server.url(), "--token", Api.TOKEN))
            .flatMap(each -> each)
            .toArray());
  }

  @Test
  void aKeyLastsOverARestartUntilItIsEnded(@TempDir Path data) throws IOException {
    String secret;
    try (var server = TestServer.onDisk(data)) {
      secret = keys(server, "add", "réception 1", "--scope", "read").out().strip();
      assertThat(keys(server, "add", "x").refusal()).contains("needs --scope");
      assertThat(keys(server, "add", "réception 1", "--scope", "read").refusal())
          .contains("already");
    }
    assertThat(Files.readString(data.resolve("journal.db"), StandardCharsets.ISO_8859_1))
        .contains(Hashes.of(secret))
        .doesNotContain(secret);
    try (var server = TestServer.onDisk(data)) {
      server.api().withToken(secret).get("/metrics").ok();
      assertThat(keys(server).out()).containsPattern("réception 1 +read +\\(all\\)");
      assertThat(keys(server, "end", "réception 1").out()).contains("ended");
      assertThat(server.api().withToken(secret).get("/metrics").status()).isEqualTo(401);
      assertThat(keys(server, "--json").json()).isEmpty();
    }
  }
}
