package stoa.internal.trading.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.EnumNames;

/** The statements that SQLite and PostgreSQL have in common. */
abstract class SqlJournal implements Journal {
  /** A row of text, whole numbers and byte arrays. */
  record Row(List<@Nullable Object> cells) {
    String text(int column) {
      return cells.get(column) instanceof byte[] bytes
          ? new String(bytes, UTF_8)
          : requireNonNull(cells.get(column)).toString();
    }

    boolean has(int column) {
      return cells.get(column) != null;
    }
  }

  private final String markets;
  private final String keys;
  private final String checkpoints;
  private final String oldestFirst;

  /** For tables whose names have a prefix, and whose rows are numbered in a column. */
  SqlJournal(String prefix, String position) {
    markets = " FROM " + prefix + "markets";
    keys = " FROM " + prefix + "keys";
    checkpoints = " FROM " + prefix + "checkpoints";
    oldestFirst = " ORDER BY " + position;
  }

  abstract <T> CompletableFuture<List<T>> query(
      String sql, Function<Row, T> reader, Object... arguments);

  /** Says whether a statement changed a row. */
  abstract CompletableFuture<Boolean> change(String sql, @Nullable Object... arguments);

  private <T> CompletableFuture<Optional<T>> one(String sql, Function<Row, T> reader, String key) {
    return query(sql, reader, key).thenApply(rows -> rows.stream().findFirst());
  }

  @Override
  public CompletableFuture<Optional<Header>> header(String market) {
    return one(
        "SELECT secret, salt, fingerprint" + markets + " WHERE id = $1",
        row -> new Header(new Secret(row.text(0), row.text(1)), row.text(2)),
        market);
  }

  @Override
  public CompletableFuture<List<String>> openMarkets() {
    return query("SELECT id" + markets + " WHERE brief IS NULL", row -> row.text(0));
  }

  @Override
  public CompletableFuture<Optional<String>> summary(String market, boolean brief) {
    String select = (brief ? "SELECT brief" : "SELECT summary") + markets;
    return one(select + " WHERE id = $1 AND brief IS NOT NULL", row -> row.text(0), market);
  }

  @Override
  public CompletableFuture<List<Listing>> list() {
    return query(
        "SELECT id, summary, brief" + markets + oldestFirst,
        row -> new Listing(row.text(0), row.has(2) ? new Summary(row.text(1), row.text(2)) : null));
  }

  @Override
  public CompletableFuture<Optional<byte[]>> checkpoint(String market) {
    return one(
        "SELECT state" + checkpoints + " WHERE market = $1",
        row -> (byte[]) requireNonNull(row.cells().get(0)),
        market);
  }

  @Override
  public CompletableFuture<Boolean> deleteKey(String name) {
    return change("DELETE" + keys + " WHERE name = $1", name);
  }

  @Override
  public CompletableFuture<Optional<AccessKey>> findKey(String hash) {
    return one("SELECT " + AccessKey.COLUMNS + keys + " WHERE hash = $1", SqlJournal::key, hash);
  }

  @Override
  public CompletableFuture<List<AccessKey>> keys() {
    return query("SELECT " + AccessKey.COLUMNS + keys + oldestFirst, SqlJournal::key);
  }

  private static AccessKey key(Row row) {
    AccessKey.Scope scope = EnumNames.parse("scope", row.text(2), AccessKey.Scope.class);
    String market = row.has(3) ? row.text(3) : null;
    return new AccessKey(row.text(0), row.text(1), scope, market, Long.parseLong(row.text(4)));
  }
}
