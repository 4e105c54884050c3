package stoa.internal.trading.journal;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes any number of batches in one statement. That is one round trip, and it leaves no
 * transaction open whose locks a frozen server could hold against its successor.
 */
final class PostgresWrite {
  /**
   * An event of a market that has been deleted gets no id, and so fails the statement. The lock
   * keeps a deletion from passing between the look and the insert.
   */
  private static final String EVENTS =
      """
      INSERT INTO stoa_events
      SELECT CASE WHEN e.salt IS NULL THEN e.market ELSE (
        SELECT m.id FROM stoa_markets m WHERE m.id = e.market AND m.salt = e.salt FOR KEY SHARE)
        END, n, line
      FROM unnest($1::text[], $2::bigint[], $3::text[], $4::text[]) AS e (market, n, line, salt)
      """;

  /** The update cannot see the insert, so a market that opens and closes here gets both at once. */
  private static final String MARKETS_AND_EVENTS =
      """
      WITH closing AS (
        SELECT * FROM unnest($5::text[], $6::text[], $7::text[]) AS c (id, summary, brief)),
      closed AS (
        UPDATE stoa_markets m SET summary = c.summary, brief = c.brief
        FROM closing c WHERE m.id = c.id),
      opened AS (
        INSERT INTO stoa_markets (id, secret, salt, fingerprint, summary, brief)
        SELECT id, secret, salt, fingerprint, summary, brief
        FROM unnest($8::text[], $9::bytea[], $10::text[], $11::text[])
          WITH ORDINALITY AS o (id, secret, salt, fingerprint, place)
        LEFT JOIN closing USING (id) ORDER BY place)
      """
          + EVENTS;

  private PostgresWrite() {}

  static Future<Void> run(SqlClient client, List<Journal.Batch> batches) {
    Tuple columns = events(batches);
    List<Journal.Batch> closing =
        batches.stream().filter(batch -> batch.summary() != null).toList();
    List<Journal.Batch> opening = batches.stream().filter(batch -> batch.header() != null).toList();
    if (closing.isEmpty() && opening.isEmpty()) {
      return client.preparedQuery(EVENTS).execute(columns).mapEmpty();
    }
    List<Journal.Summary> summaries = closing.stream().map(Journal.Batch::summary).toList();
    List<Journal.Header> headers = opening.stream().map(Journal.Batch::header).toList();
    columns
        .addValue(texts(closing, Journal.Batch::market))
        .addValue(texts(summaries, Journal.Summary::full))
        .addValue(texts(summaries, Journal.Summary::brief))
        .addValue(texts(opening, Journal.Batch::market))
        // As bytes, because a seed may hold a NUL, which PostgreSQL's text cannot.
        .addValue(
            headers.stream()
                .map(header -> Buffer.buffer(header.secret().value()))
                .toArray(Buffer[]::new))
        .addValue(texts(headers, header -> header.secret().salt()))
        .addValue(texts(headers, Journal.Header::fingerprint));
    return client.preparedQuery(MARKETS_AND_EVENTS).execute(columns).mapEmpty();
  }

  private static Tuple events(List<Journal.Batch> batches) {
    var markets = new ArrayList<String>();
    var numbers = new ArrayList<Long>();
    var lines = new ArrayList<String>();
    var salts = new ArrayList<@Nullable String>();
    // In one order on every server, so that rival writers cannot deadlock.
    for (Journal.Batch batch :
        batches.stream().sorted(Comparator.comparing(Journal.Batch::market)).toList()) {
      for (int at = 0; at < batch.lines().size(); at++) {
        markets.add(batch.market());
        salts.add(batch.salt());
        numbers.add(batch.first() + at);
      }
      lines.addAll(batch.lines());
    }
    return Tuple.tuple()
        .addValue(markets.toArray(String[]::new))
        .addValue(numbers.toArray(Long[]::new))
        .addValue(lines.toArray(String[]::new))
        .addValue(salts.toArray(String[]::new));
  }

  private static <T> String[] texts(List<T> rows, Function<T, String> column) {
    return rows.stream().map(column).toArray(String[]::new);
  }
}
