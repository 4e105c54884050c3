package stoa.internal.trading.journal;

import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.concurrent.CompletionException;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;

/** Copies every market and key of one journal into PostgreSQL, in one transaction. */
public final class Migration {
  private static final int PAGE = 2000;

  /**
   * What was copied.
   *
   * @param open how many of the markets are open
   * @param skipped markets that an earlier run had copied
   */
  public record Copied(int markets, int open, long events, int skipped) {}

  private final Journal source;
  private final PostgresJournal target;
  private final Postgres database;
  private final SqlConnection connection;

  private Migration(Journal source, PostgresJournal target) {
    this.source = source;
    this.target = target;
    database = target.database();
    connection = database.require(database::connect);
  }

  /** Copies all or nothing. Nothing may write to either journal meanwhile. */
  public static Copied copy(Journal source, PostgresJournal target) {
    var migration = new Migration(source, target);
    try {
      return migration.run();
    } catch (CompletionException e) {
      throw new Shortage("reading failed, and nothing was copied: " + e.getMessage());
    } finally {
      var unused = migration.database.call(migration.connection::close);
    }
  }

  private Copied run() {
    List<Journal.Listing> all = source.list().join();
    List<Journal.Listing> missing =
        all.stream().filter(market -> !copiedBefore(market.id())).toList();
    database.require(() -> connection.query("BEGIN").execute());
    long events = missing.stream().mapToLong(this::copyMarket).sum();
    // Only with the markets, so that running it again cannot bring back a key that has been ended.
    if (missing.size() == all.size()) {
      source.keys().join().forEach(this::copyKey);
    }
    database.require(() -> connection.query("COMMIT").execute());
    int open = (int) missing.stream().filter(market -> market.summary() == null).count();
    return new Copied(missing.size(), open, events, all.size() - missing.size());
  }

  /** The target may have gone on trading since, but it must hold all that the source does. */
  private boolean copiedBefore(String market) {
    if (target.header(market).join().isEmpty()) {
      return false;
    }
    for (long from = 1; ; from += PAGE) {
      List<String> page = source.read(market, from, PAGE).join();
      if (!page.equals(target.read(market, from, page.size()).join())) {
        throw new Shortage(
            database
                + " already has a market "
                + Names.quote(market)
                + " with another log; nothing was copied");
      }
      if (page.size() < PAGE) {
        return true;
      }
    }
  }

  private void copyKey(AccessKey key) {
    if (target.keys().join().stream()
        .anyMatch(there -> there.name().equals(key.name()) && !there.equals(key))) {
      throw new Shortage(
          database
              + " already has another key "
              + Names.quote(key.name())
              + "; end one of the two. Nothing was copied");
    }
    database.require(
        () -> connection.preparedQuery(PostgresJournal.ADD_KEY).execute(Tuple.from(key.row())));
  }

  private long copyMarket(Journal.Listing market) {
    Journal.Header header = source.header(market.id()).join().orElseThrow();
    for (long from = 1; ; from += PAGE) {
      List<String> page = source.read(market.id(), from, PAGE).join();
      boolean last = page.size() < PAGE;
      var batch =
          new Journal.Batch(
              market.id(), from, page, from == 1 ? header : null, last ? market.summary() : null);
      database.require(() -> PostgresWrite.run(connection, List.of(batch)));
      if (last) {
        return from - 1 + page.size();
      }
    }
  }
}
