package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.turns.Sale;

class JournalFailureTest {
  private static final String KEY = "the-secret-key-of-ann";

  private final Journal store = new MemoryJournal();
  private final Journal journal = mock(Journal.class, delegatesTo(store));
  private volatile Function<Journal.Batch, CompletableFuture<Void>> writing = store::append;

  @BeforeEach
  void interceptWrites() {
    doAnswer(call -> writing.apply(call.getArgument(0))).when(journal).append(any());
  }

  private static CompletableFuture<Void> diskFull() {
    return CompletableFuture.failedFuture(new IOException("No space left on device"));
  }

  /** Shows the key until the market answers with something other than an error. */
  private static JsonNode comeBack(Api.Market market) {
    var answer = new AtomicReference<JsonNode>();
    Await.until(
        "the market is back",
        () -> {
          try (TestSocket connection = market.connect()) {
            answer.set(connection.arrive("ann", KEY).next());
          }
          return !answer.get().has("code");
        });
    return answer.get();
  }

  @Test
  void nobodyHearsOfAnEventBeforeItIsWritten() {
    try (var server = new TestServer(journal)) {
      TestSocket ann = server.api().open(WithServer.SHOP).connect();
      var asked = new CompletableFuture<Void>();
      var disk = new CompletableFuture<Void>();
      writing =
          batch -> {
            asked.complete(null);
            return disk.thenCompose(spun -> store.append(batch));
          };
      ann.arrive("ann", KEY);
      Await.result(asked);
      // A malformed message is answered without the journal, so it would come second to an early
      // offer.
      assertThat(ann.send("?").error()).isEqualTo("bad_message");
      disk.complete(null);
      ann.expect("offer");
    }
  }

  @Test
  void aSaleThatCannotBeWrittenDoesNotHappenAndTheMarketGoesOnLater() {
    try (var server = new TestServer(journal)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket ann = market.connect();
      JsonNode offer = ann.arrive("ann", KEY).expect("offer");
      TestSocket bob = market.connect();
      bob.arrive("bob", TestSocket.newKey()).expect("waiting");

      writing = batch -> diskFull();
      assertThat(ann.choose(1, "a").error()).isEqualTo("unavailable");
      assertThat(bob.error()).isEqualTo("unavailable");
      assertThat(market.post("/close", "").error()).isEqualTo("503 unavailable");
      assertThat(server.api().post("/v1/markets", "{" + WithServer.SHOP + "}").error())
          .isEqualTo("503 unavailable");
      assertThat(market.audit().ledger().sales()).isEmpty();

      writing = store::append;
      assertThat(ann.expect("offer").path("prices")).isEqualTo(offer.path("prices"));
      ann.choose(1, "b").expect("result");
      assertThat(bob.expect("offer").path("step").asInt()).isEqualTo(2);
      assertThat(market.status().path("stock")).isEqualTo(WithServer.json("{'a': 1, 'b': 1}"));
      assertThat(server.api().metric("stoa_journal_failures_total")).isPositive();
      assertThat(TestServer.logged()).contains("the journal failed: No space left on device");
    }
  }

  @Test
  void aSaleThatWasWrittenThoughTheWriteSeemedToFailHappensOnce() {
    try (var server = new TestServer(journal)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket ann = market.connect();
      ann.arrive("ann", KEY).expect("offer");
      writing =
          batch -> {
            writing = store::append;
            return store.append(batch).thenCompose(written -> diskFull());
          };
      assertThat(ann.choose(1, "b").error()).isEqualTo("unavailable");
      assertThat(comeBack(market).path("reason").asText()).isEqualTo("bought");
      assertThat(market.audit().ledger().sales()).hasSize(1);
    }
  }

  /** A limit on file sizes makes the kernel refuse SQLite's writes as a full disk would. */
  @Test
  @Tag("external")
  void sqliteGoesOnAfterItsWritesWereRefused(@TempDir Path data) {
    try (var server = ServerProcess.serve(data, 0)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket ann = market.connect();
      ann.arrive("ann", KEY).expect("offer");
      limitFiles(server, "1");
      assertThat(ann.choose(1, "a").error()).isEqualTo("unavailable");
      server.after("the journal failed");
      limitFiles(server, "unlimited");
      ann.expect("offer");
      ann.choose(1, "b").expect("result");
      assertThat(market.audit().ledger().sales()).extracting(Sale::price).containsExactly(20.0);
    }
  }

  private static void limitFiles(ServerProcess server, String bytes) {
    try (var prlimit =
        new ServerProcess(
            List.of("prlimit", "--pid", String.valueOf(server.pid()), "--fsize=" + bytes + ":"))) {
      assertThat(prlimit.exitStatus()).as(prlimit.output()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE events SET line = replace(line, 'ann', 'eve') WHERE market = 'bad'",
        "UPDATE events SET line = x'ff00' WHERE market = 'bad' AND n = 1",
        "DELETE FROM events WHERE market = 'bad' AND n = 2",
        "DELETE FROM events WHERE market = 'bad'",
        "UPDATE markets SET secret = '' WHERE id = 'bad'",
        "UPDATE markets SET salt = 'other' WHERE id = 'bad'"
      })
  void aDamagedMarketIsSetAsideAndTheOthersRun(String damage, @TempDir Path data)
      throws SQLException {
    try (var server = TestServer.onDisk(data)) {
      WithServer.offered(server.api().open(WithServer.SHOP + ", 'id': 'bad'"), "ann")
          .choose(1, "a")
          .expect("result");
      server.api().open(WithServer.SHOP + ", 'id': 'good', 'deal': true");
    }
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve("journal.db"));
        Statement statement = database.createStatement()) {
      statement.execute(damage);
    }
    try (var server = TestServer.onDisk(data)) {
      Api api = server.api();
      assertThat(api.market("good").trade()).hasSize(4);
      assertThat(api.market("bad").get("").error()).isEqualTo("500 damaged");
      assertThat(api.market("bad").connect().arrive("bob", KEY).error()).isEqualTo("unavailable");
      assertThat(api.get("/v1/markets").json().findValuesAsText("status"))
          .containsExactly("damaged", "closed");
      assertThat(TestServer.logged()).contains("market bad is damaged");
      assertThat(api.market("bad").delete().status()).isEqualTo(204);
      assertThat(api.open(WithServer.SHOP + ", 'id': 'bad', 'deal': true").trade()).hasSize(4);
      assertThat(api.market("bad").audit().offers()).isEqualTo(4);
    }
  }

  @Test
  void aDamagedGameIsListedWithTheGames() {
    var journal = new MemoryJournal();
    try (var server = new TestServer(journal)) {
      TestGame.open(server.api(), WithServer.SHOP + ", 'id': 'class', 'rounds': 2");
    }
    Await.result(journal.append(new Journal.Batch("class", 2, List.of("{}"), null, null)));
    try (var server = new TestServer(journal)) {
      assertThat(server.api().get("/v1/games").json().findValuesAsText("status"))
          .containsExactly("damaged");
      assertThat(server.api().get("/v1/markets").json()).isEmpty();
    }
  }

  @Test
  void aCorruptPageSetsItsMarketAsideUntilThatIsDeleted(@TempDir Path data) throws IOException {
    try (var server = TestServer.onDisk(data)) {
      WithServer.offered(server.api().open(WithServer.SHOP + ", 'id': 'bad'"), "the-marked-buyer");
      // Enough to move that event out of the recent ones, which every read goes through.
      Api.Market filler =
          server
              .api()
              .open(
                  "'mechanism': 'greedy', 'deal': true, 'scenario': {'items': [{'id': 'a'}],"
                      + " 'buyers': [{'repeat': 1100, 'types': [{'probability': 1, 'values': {'a':"
                      + " 1}}]}]}");
      filler.post("/bots", "{'count': 4, 'thinkMs': 0}").ok();
      Await.until("the filler closes", filler::closed);
      server.api().open(WithServer.SHOP + ", 'id': 'good', 'deal': true");
    }
    Path file = data.resolve("journal.db");
    byte[] bytes = Files.readAllBytes(file);
    int page =
        new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("the-marked-buyer")
            / 4096
            * 4096;
    Arrays.fill(bytes, page, page + 4096, (byte) 0xff);
    Files.write(file, bytes);
    try (var server = TestServer.onDisk(data)) {
      Api.Market bad = server.api().market("bad");
      for (String route : List.of("", "/events", "/sales.csv")) {
        assertThat(bad.get(route).error()).as(route).isEqualTo("500 damaged");
        assertThat(bad.get(route).body()).contains("corrupt", "restore a backup");
      }
      assertThat(server.api().market("good").trade()).hasSize(4);
      assertThat(bad.delete().status()).isEqualTo(204);
      assertThat(server.api().open(WithServer.SHOP + ", 'id': 'bad', 'deal': true").trade())
          .hasSize(4);
    }
  }
}
