package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;
import stoa.internal.testing.Run;

class BackupCommandTest {
  @TempDir Path data;
  @TempDir Path restored;

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @Test
  void aBackupMadeUnderTradeIsRestoredAndGoesOn() throws IOException {
    Path copy = restored.resolve("journal.db");
    String key = TestSocket.newKey();
    JsonNode offer;
    List<String> busyLog;
    try (var server = TestServer.onDisk(data)) {
      Api.Market quiet =
          server
              .api()
              .open("'id': 'z', 'scenario': 'three-types', 'deal': true, 'deadlineMs': 600000");
      offer = quiet.connect().arrive("ann", key).expect("offer");
      Api.Market busy =
          server
              .api()
              .open(
                  "'id': 'a', 'deal': true, 'mechanism': 'greedy', 'scenario': {'items': [{'id':"
                      + " 'a'}], 'buyers': [{'repeat': 20000, 'types': [{'probability': 1,"
                      + " 'values': {'a': 1}}]}]}");
      busy.post("/bots", "{'count': 2, 'thinkMs': 0}").ok();
      Await.until("trade begins", () -> busy.status().path("step").asInt() > 5);
      JsonNode counts = Run.stoa("backup", copy, "--data", data, "--json").json();
      assertThat(counts.path("open").asInt()).isEqualTo(2);
      assertThat(counts.path("bytes").asLong()).isEqualTo(Files.size(copy));
      busyLog = busy.log();
    }
    assertThat(restored.toFile().list()).containsExactly("journal.db");
    assertThat(mode(copy)).isEqualTo("rw-------");

    Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-r--r--"));
    try (ServerStore store = ServerStore.open(restored.toString(), false)) {
      assertThat(mode(copy)).isEqualTo("rw-------");
      assertThat(mode(restored.resolve("journal.db-wal"))).isEqualTo("rw-------");
      var saved = new ArrayList<String>();
      store.journal().lines("a").forEach(saved::add);
      assertThat(saved).hasSizeGreaterThan(10).isEqualTo(busyLog.subList(0, saved.size()));
      try (var server = new TestServer(store.journal())) {
        assertThat(server.api().get("/v1/markets?brief=true").json().findValuesAsText("id"))
            .containsExactly("z", "a");
        Api.Market quiet = server.api().market("z");
        TestSocket ann = quiet.connect().arrive("ann", key);
        assertThat(ann.expect("offer").path("prices")).isEqualTo(offer.path("prices"));
        ann.answerTruthfully(offer).expect("result");
        int steps = quiet.trade().size() + 1;
        assertThat(quiet.audit().offers()).isEqualTo(steps);
      }
    }
  }

  @Test
  void writesOverNothingAndLeavesNothingWhenItFails() {
    Path copy = restored.resolve("copy.db");
    assertThat(Run.stoa("backup", copy, "--data", data).refusal()).contains("holds no Stoa store");
    ServerStore.open(data.toString(), false).close();
    assertThat(Run.stoa("backup", data.resolve("journal.db"), "--data", data).refusal())
        .contains("exists");
    assertThat(Run.stoa("backup", copy.resolve("deeper"), "--data", data).err())
        .contains("cannot write", "no such file");
    assertThat(restored).isEmptyDirectory();
  }
}
