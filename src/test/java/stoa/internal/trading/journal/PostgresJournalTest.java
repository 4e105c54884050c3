package stoa.internal.trading.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Shortage;
import stoa.internal.net.server.Await;

@Tag("external")
class PostgresJournalTest extends JournalContract {
  private final TestPostgres postgres = TestPostgres.shared();
  private final String url = postgres.newDatabase();

  @Override
  protected Journal open() {
    return open(url, false);
  }

  private static PostgresJournal open(String url, boolean shared) {
    return PostgresJournal.open(PostgresUrl.parse(url, Map.of()), shared);
  }

  @Test
  void keepsASeedWithANul() {
    var header = new Journal.Header(new Secret("seed:a\0b", "salt"), "fingerprint");
    write(new Journal.Batch("a", 1, List.of("opened"), header, null));
    assertThat(journal.header("a").join()).contains(header);
  }

  @Test
  void nodesThatStartTogetherShareOneStoreAndFenceEachOther() {
    String fresh = postgres.newDatabase();
    List<PostgresJournal> nodes =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> open(fresh, true), task -> new Thread(task).start()))
            .limit(3)
            .toList()
            .stream()
            .map(Await::result)
            .toList();
    try {
      assertThat(nodes)
          .extracting(PostgresJournal::id)
          .containsOnly(postgres.sql(fresh, "SELECT id FROM stoa_store"));
      assertThat(nodes.get(0).token("first"))
          .isEqualTo(nodes.get(1).token("second"))
          .isEqualTo("first");
      assertThat(nodes.parallelStream().map(node -> node.clusterKey(Hashes.random(64))).distinct())
          .hasSize(1);
      Await.result(nodes.get(0).append(opening("a")));
      for (int n = 2; n < 50; n++) {
        long first = n;
        List<CompletableFuture<Boolean>> rivals =
            nodes.stream()
                .map(
                    node ->
                        node.append(lines("a", first, "line"))
                            .handle((done, failure) -> failure instanceof Journal.Conflict))
                .toList();
        assertThat(rivals.stream().map(Await::result)).containsExactlyInAnyOrder(false, true, true);
      }
    } finally {
      nodes.forEach(Journal::close);
    }
  }

  @Test
  void canBeReadWhileItsServerRuns() {
    write(opening("a"));
    try (Journal reader = PostgresJournal.inspect(PostgresUrl.parse(url, Map.of()))) {
      assertThat(reader.read("a", 1, 10).join()).containsExactly("opened");
    }
    PostgresUrl empty = PostgresUrl.parse(postgres.newDatabase(), Map.of());
    assertThatThrownBy(() -> PostgresJournal.inspect(empty))
        .hasMessageContaining("holds no Stoa store");
  }

  @Test
  void aServerThatRunsAloneKeepsOthersOut() {
    assertThatThrownBy(() -> open(url, true))
        .isInstanceOf(Shortage.class)
        .hasMessageContaining("in use by another Stoa server");
  }

  @Test
  void comesBackByItselfWhenItsConnectionsAreCut() {
    write(opening("a"));
    postgres.sql(
        url,
        "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name ="
            + " 'stoa' AND datname = current_database()");
    Await.until(
        "a write succeeds",
        () ->
            journal
                .append(lines("a", 2, "later"))
                .handle((done, failure) -> failure == null)
                .join());
    Await.until(
        "the lock is back",
        () ->
            postgres
                .sql(
                    url,
                    "SELECT count(*) FROM pg_locks l JOIN pg_database d ON d.oid = l.database WHERE"
                        + " locktype = 'advisory' AND datname = current_database()")
                .equals("1"));
    assertThat(log("a")).containsExactly("opened", "later");
  }

  @Test
  void refusesAnEncodingThatWouldLoseText() {
    String latin = postgres.newDatabase("ENCODING 'LATIN1' TEMPLATE template0");
    assertThatThrownBy(() -> open(latin, false)).hasMessageContaining("LATIN1; Stoa needs UTF8");
  }
}
