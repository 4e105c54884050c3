package stoa.internal.trading.journal;

import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The journal in PostgreSQL, which several servers may share. */
public final class PostgresJournal extends SqlJournal {
  private static final String UNIQUE_VIOLATION = "23505";
  private static final String NOT_NULL_VIOLATION = "23502";
  private static final int READERS = 4;

  static final String ADD_KEY =
      "INSERT INTO stoa_keys ("
          + AccessKey.COLUMNS
          + ") VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING";

  private final Postgres database;
  private final String id;
  private final @Nullable PostgresLock lock;
  private final Pool writing;
  private final Pool reading;
  private final GroupCommit commits = new GroupCommit(this::commit);

  private PostgresJournal(Postgres database, String id, @Nullable PostgresLock lock) {
    super("stoa_", "position");
    this.database = database;
    this.id = id;
    this.lock = lock;
    writing = database.pool(1);
    reading = database.pool(READERS);
  }

  /**
   * Opens the store, creating its tables if need be.
   *
   * @param shared whether it is for one node of a cluster, and not for a server that runs alone
   */
  public static PostgresJournal open(PostgresUrl url, boolean shared) {
    return connect(
        url,
        database ->
            new PostgresJournal(
                database, PostgresSchema.prepare(database), new PostgresLock(database, shared)));
  }

  /** Opens a store to read it, which changes nothing and is safe while its servers run. */
  public static PostgresJournal inspect(PostgresUrl url) {
    return connect(
        url, database -> new PostgresJournal(database, PostgresSchema.inspect(database), null));
  }

  private static PostgresJournal connect(
      PostgresUrl url, Function<Postgres, PostgresJournal> open) {
    var database = new Postgres(url);
    try {
      return open.apply(database);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Tells this store from every other. */
  public String id() {
    return id;
  }

  /** The operator's token: the one that the store has, or else this one from now on. */
  public String token(String otherwise) {
    return database
        .require(
            () ->
                reading
                    .preparedQuery(
                        "UPDATE stoa_store SET token = coalesce(token, $1) RETURNING token")
                    .execute(Tuple.of(otherwise)))
        .iterator()
        .next()
        .getString(0);
  }

  /** The key that the nodes of a cluster share: the one that the store has, or else this one. */
  public String clusterKey(String otherwise) {
    return PostgresSchema.clusterKey(database, otherwise);
  }

  Postgres database() {
    return database;
  }

  @Override
  public CompletableFuture<Void> append(Batch batch) {
    return commits.append(batch);
  }

  private boolean commit(List<Batch> batches) throws Exception {
    try {
      database.call(() -> PostgresWrite.run(writing, batches)).get();
      return true;
    } catch (ExecutionException e) {
      if (Postgres.is(e.getCause(), UNIQUE_VIOLATION)
          || Postgres.is(e.getCause(), NOT_NULL_VIOLATION)) {
        return false;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  /** The market's row goes first, which waits for the writes under way and stops any others. */
  @Override
  public CompletableFuture<Void> delete(String market) {
    Tuple key = Tuple.of(market);
    return database.call(
        () ->
            reading.withTransaction(
                connection ->
                    connection
                        .preparedQuery("DELETE FROM stoa_markets WHERE id = $1")
                        .execute(key)
                        .compose(
                            gone ->
                                connection
                                    .preparedQuery("DELETE FROM stoa_events WHERE market = $1")
                                    .execute(key))
                        .mapEmpty()));
  }

  @Override
  public CompletableFuture<List<String>> read(String market, long from, int most) {
    return query(
        "SELECT line FROM stoa_events WHERE market = $1 AND n >= $2 ORDER BY n LIMIT $3",
        row -> row.text(0),
        market,
        from,
        (long) most);
  }

  @Override
  public CompletableFuture<Void> saveCheckpoint(String market, String salt, byte[] state) {
    return change(
            "INSERT INTO stoa_checkpoints SELECT id, $1 FROM stoa_markets WHERE id = $2 AND salt ="
                + " $3 FOR KEY SHARE ON CONFLICT (market) DO UPDATE SET state = excluded.state",
            Buffer.buffer(state),
            market,
            salt)
        .thenAccept(saved -> {});
  }

  @Override
  public CompletableFuture<Boolean> addKey(AccessKey key) {
    return change(ADD_KEY, key.row());
  }

  @Override
  CompletableFuture<Boolean> change(String sql, @Nullable Object... arguments) {
    return database.call(
        () ->
            reading
                .preparedQuery(sql)
                .execute(Tuple.from(arguments))
                .map(rows -> rows.rowCount() > 0));
  }

  @Override
  <T> CompletableFuture<List<T>> query(String sql, Function<Row, T> reader, Object... arguments) {
    return database.call(
        () ->
            reading
                .preparedQuery(sql)
                .execute(Tuple.from(arguments))
                .map(rows -> rows.stream().map(row -> reader.apply(cells(row))).toList()));
  }

  private static Row cells(Tuple row) {
    return new Row(
        IntStream.range(0, row.size())
            .mapToObj(row::getValue)
            .map(cell -> cell instanceof Buffer bytes ? bytes.getBytes() : cell)
            .toList());
  }

  @Override
  public void close() {
    commits.close();
    if (lock != null) {
      lock.release();
    }
    database.close();
  }
}
