package stoa.internal.trading.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.market.Shortage;
import stoa.internal.net.server.Await;

class SqliteJournalTest extends JournalContract {
  @TempDir Path data;

  @Override
  protected Journal open() {
    try (DataDirectory directory = DataDirectory.lock(data)) {
      return SqliteJournal.open(directory);
    }
  }

  @Test
  void readsAcrossTheEdgeOfItsIndex() {
    String[] many = IntStream.rangeClosed(2, 3000).mapToObj(String::valueOf).toArray(String[]::new);
    write(
        opening("a"),
        opening("b"),
        lines("a", 2, many),
        lines("b", 2, "other"),
        lines("a", 3001, "3001", "3002"));
    journal.close();
    journal = open();
    assertThat(journal.read("a", 2999, 3).join()).containsExactly("2999", "3000", "3001");
    assertThat(journal.append(lines("a", 3002, "rival"))).failsWithin(Await.PATIENCE);
    write(lines("a", 3003, "3003"), lines("b", 3, "more"));
    assertThat(log("b")).containsExactly("opened", "other", "more");
  }

  @Test
  void anUpgradeThatFailsHalfWayLeavesTheOlderStoreWhole() throws Exception {
    write(opening("m"));
    journal.close();
    try (Connection store =
        DriverManager.getConnection("jdbc:sqlite:" + data.resolve("journal.db"))) {
      // The table of checkpoints is left in the way, so the step's last statement fails.
      Sql.execute(store, List.of("DROP TABLE keys", "PRAGMA user_version = 1"));
      assertThatThrownBy(this::open).isInstanceOf(Shortage.class);
      assertThat(Sql.number(store, "PRAGMA user_version")).isEqualTo(1);
      Sql.execute(store, List.of("DROP TABLE checkpoints"));
    }
    journal = open();
    assertThat(log("m")).containsExactly("opened");
    assertThat(journal.addKey(new AccessKey("k", "1", AccessKey.Scope.READ, null, 0)).join())
        .isTrue();
  }

  @Test
  void aStoreOfANewerFormatIsRefusedAndLeftAlone() throws Exception {
    journal.close();
    Path file = data.resolve("journal.db");
    try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + file)) {
      Sql.execute(store, List.of("PRAGMA user_version = " + (Journal.FORMAT + 1)));
    }
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(this::open)
        .isInstanceOf(Shortage.class)
        .hasMessageContaining("use a newer Stoa");
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aFileThatIsNoStoreIsRefusedAndLeftAlone() throws IOException {
    journal.close();
    Path file = Files.writeString(data.resolve("journal.db"), "notes ".repeat(100));
    assertThatThrownBy(this::open)
        .isInstanceOf(Shortage.class)
        .hasMessageContaining("not a database");
    assertThat(file).hasContent("notes ".repeat(100));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 100, 4096, 10_000})
  void aJournalThatWasCutShortIsRefusedAndLeftAlone(int bytes) throws IOException {
    write(opening("a"));
    journal.close();
    Path file = data.resolve("journal.db");
    byte[] cut = Arrays.copyOf(Files.readAllBytes(file), bytes);
    Files.write(file, cut);
    assertThatThrownBy(this::open)
        .isInstanceOf(Shortage.class)
        .hasMessageContaining("restore a backup");
    assertThat(file).hasBinaryContent(cut);
  }

  @Test
  void theWriteAheadLogOfALostJournalIsKept() throws IOException {
    journal.close();
    Files.delete(data.resolve("journal.db"));
    Path recent = Files.writeString(data.resolve("journal.db-wal"), "recent sales");
    assertThatThrownBy(this::open).hasMessageContaining("is missing");
    assertThat(recent).hasContent("recent sales");
  }

  @Test
  void asksForAFullFlush() throws SQLException {
    try (Connection writing = SqliteFile.forWriting(data.resolve("journal.db"))) {
      assertThat(Sql.number(writing, "PRAGMA fullfsync")).isOne();
      assertThat(Sql.number(writing, "PRAGMA synchronous")).isEqualTo(2);
    }
  }
}
