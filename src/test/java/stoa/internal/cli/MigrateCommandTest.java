package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.files.Json;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;
import stoa.internal.testing.Run;
import stoa.internal.trading.journal.AccessKey;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.PostgresUrl;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.journal.TestPostgres;

@Tag("external")
class MigrateCommandTest {
  private final TestPostgres postgres = TestPostgres.shared();
  private final String url = postgres.newDatabase();
  @TempDir Path data;

  private Run migrate() {
    return Run.stoa("migrate", "--from", data, "--to", url, "--json");
  }

  private static void openMarkets(Path directory, String... ids) {
    try (var server = TestServer.onDisk(directory)) {
      Stream.of(ids)
          .forEach(id -> server.api().open("'id': '" + id + "', 'scenario': 'bernoulli'"));
    }
  }

  private static String failure(Run run) {
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).doesNotContain("hunter2");
    return run.err();
  }

  @Test
  void openMarketsGoOnWithTheirOffersSeatsAndToken() {
    String key = TestSocket.newKey();
    JsonNode seats;
    JsonNode offer;
    List<String> closedLog;
    try (var server = TestServer.onDisk(data)) {
      Api.Market closed =
          server
              .api()
              .open(
                  "'id': 'z', 'deal': true, 'mechanism': 'greedy', 'scenario': {'items': [{'id':"
                      + " 'a'}], 'buyers': [{'repeat': 1000, 'types': [{'probability': 1, 'values':"
                      + " {'a': 1}}]}]}");
      closed.trade();
      closedLog = closed.log();
      Api.Market open =
          server
              .api()
              .open(
                  "'id': 'a', 'scenario': 'three-types', 'admission': 'seats', 'deadlineMs':"
                      + " 600000");
      seats = open.get("/opening").json().path("seats");
      offer = open.connect().arrive("ann", key, seats.get(0).asText()).expect("offer");
    }
    String token;
    try (DataDirectory directory = DataDirectory.lock(data)) {
      token = directory.token();
    }

    assertThat(migrate().json())
        .isEqualTo(
            Json.tree(
                Api.quoted(
                    "{'markets': 2, 'open': 1, 'events': "
                        + (closedLog.size() + 2)
                        + ", 'skipped': 0}")));
    try (var server =
        new ServerProcess(
            ServerProcess.command(ServerProcess.QUICK, "serve", "--port", "0", "--data", url))) {
      Api api = server.api().withToken(token);
      // The list does not wait long for a market that is still being read back.
      api.market("a").status();
      assertThat(api.get("/v1/markets?brief=true").ok().json().findValuesAsText("status"))
          .containsExactly("closed", "open");
      assertThat(api.market("z").log()).hasSizeGreaterThan(2000).isEqualTo(closedLog);
      TestSocket wire = api.market("a").connect();
      assertThat(wire.arrive("ann", key, seats.get(0).asText()).expect("offer").path("prices"))
          .isEqualTo(offer.path("prices"));
      wire.choose(1, null).expect("result");
      wire.arrive("bob", TestSocket.newKey(), seats.get(1).asText()).expect("offer");
      api.market("a").post("/close", "").ok();
      assertThat(api.market("a").audit().offers()).isEqualTo(2);
      assertThat(server.terminate()).isZero();
      assertThat(server.output()).doesNotContain(token, "hunter2");
    }
    assertThat(migrate().json().path("skipped").asInt()).isEqualTo(2);
  }

  @Test
  void keysGoAlongOnceAndAnEndedOneStaysEnded() {
    openMarkets(data, "a");
    var key = new AccessKey("shop", "hash", AccessKey.Scope.ORDERS, "a", 1);
    try (DataDirectory directory = DataDirectory.lock(data);
        Journal store = SqliteJournal.open(directory)) {
      store.addKey(key).join();
    }
    migrate().text();
    try (Journal store = PostgresJournal.inspect(PostgresUrl.parse(url, Map.of()))) {
      assertThat(store.keys().join()).containsExactly(key);
      store.deleteKey("shop").join();
      migrate().text();
      assertThat(store.keys().join()).isEmpty();
    }
  }

  @Test
  void copiesNothingIfOneIdIsTaken(@TempDir Path other) {
    openMarkets(other, "b");
    Run.stoa("migrate", "--from", other, "--to", url).text();
    openMarkets(data, "a", "b", "c");
    String before = postgres.dump(url);
    assertThat(failure(migrate())).contains("already has a market \"b\"", "nothing was copied");
    assertThat(postgres.dump(url)).isEqualTo(before);
  }

  @Test
  void copiesNothingIfAWriteFailsHalfWay() {
    openMarkets(data);
    migrate().text();
    openMarkets(data, "a", "b");
    postgres.sql(url, "ALTER TABLE stoa_events ADD CHECK (market <> 'b')");
    assertThat(failure(migrate())).contains("check constraint");
    assertThat(postgres.sql(url, "SELECT count(*) FROM stoa_markets")).isEqualTo("0");
  }

  @Test
  void refusesARunningServerAndAMissingStore() {
    assertThat(migrate().refusal()).contains("holds no Stoa store");
    try (var running = TestServer.onDisk(data)) {
      running.api().get("/health").ok();
      assertThat(failure(migrate())).contains("in use");
    }
    assertThat(Run.stoa("migrate", "--from", url, "--to", data).refusal())
        .doesNotContain("hunter2");
  }

  @Test
  void leavesAStoreOfANewerFormatUntouched() {
    openMarkets(data, "a");
    migrate().text();
    postgres.sql(url, "UPDATE stoa_store SET format = format + 1");
    String before = postgres.dump(url);
    assertThat(failure(migrate())).contains("has format " + (Journal.FORMAT + 1), "newer Stoa");
    try (var server = ServerProcess.serve(url, 0)) {
      assertThat(server.exitStatus()).isEqualTo(1);
      assertThat(server.output())
          .contains("has format " + (Journal.FORMAT + 1), "newer Stoa")
          .doesNotContain("hunter2");
    }
    assertThat(postgres.dump(url)).isEqualTo(before);
  }

  @Test
  void givesUpOnADatabaseThatNeverAnswers() throws IOException {
    try (var mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(
              ServeCommandTest.failure(
                  "--data", "postgres://ann:hunter2@127.0.0.1:" + mute.getLocalPort()))
          .contains("no answer in 10 seconds")
          .doesNotContain("hunter2");
    }
  }

  @Test
  void explainsARefusedLoginWithoutThePassword() {
    assertThat(ServeCommandTest.failure("--data", url.replace("hunter2", "hunter2x")))
        .contains("password authentication failed")
        .doesNotContain("hunter2");
    assertThat(ServeCommandTest.failure("--data", postgres.url("none")))
        .contains("\"none\" does not exist")
        .doesNotContain("hunter2");
  }
}
