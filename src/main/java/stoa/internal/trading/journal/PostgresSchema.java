package stoa.internal.trading.journal;

import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;

/** The tables, and the steps that bring an older store's up to date. */
final class PostgresSchema {
  /** Step n leads from format n to n + 1. Steps are only ever added. */
  private static final List<String> STEPS =
      List.of(
          """
          CREATE TABLE stoa_store (
            format integer NOT NULL,
            id text NOT NULL DEFAULT md5(random()::text || clock_timestamp()::text),
            token text);
          INSERT INTO stoa_store (format) VALUES (0);
          CREATE TABLE stoa_markets (
            id text COLLATE "C" PRIMARY KEY,
            position bigint GENERATED ALWAYS AS IDENTITY,
            secret bytea NOT NULL,
            salt text NOT NULL,
            fingerprint text NOT NULL,
            brief text,
            summary text);
          CREATE INDEX stoa_open_markets ON stoa_markets (id) WHERE brief IS NULL;
          CREATE TABLE stoa_events (
            market text COLLATE "C" NOT NULL,
            n bigint NOT NULL,
            line text NOT NULL,
            PRIMARY KEY (market, n));
          """,
          """
          CREATE TABLE stoa_keys (
            name text COLLATE "C" PRIMARY KEY,
            position bigint GENERATED ALWAYS AS IDENTITY,
            hash text COLLATE "C" NOT NULL UNIQUE,
            scope text NOT NULL,
            market text,
            created bigint NOT NULL);
          CREATE TABLE stoa_checkpoints (
            market text COLLATE "C" PRIMARY KEY REFERENCES stoa_markets ON DELETE CASCADE,
            state bytea NOT NULL);
          """);

  private final Postgres database;
  private final SqlConnection connection;

  private PostgresSchema(Postgres database) {
    this.database = database;
    connection = database.require(database::connect);
  }

  /** Creates or updates the tables in one transaction, and gives the store's id. */
  static String prepare(Postgres database) {
    var schema = new PostgresSchema(database);
    schema.checkServer();
    schema.update();
    return schema.finish();
  }

  /** Gives the id of a store that must exist already. */
  static String inspect(Postgres database) {
    var schema = new PostgresSchema(database);
    BadInput.unless(schema.format() > 0, database + " holds no Stoa store");
    return schema.finish();
  }

  /**
   * Gives the cluster's key, storing this one if there is none. Its table is outside the format:
   * only a cluster needs it, and it may be dropped.
   */
  static String clusterKey(Postgres database, String otherwise) {
    var schema = new PostgresSchema(database);
    schema.beginAlone();
    if (schema.select("to_regclass('stoa_cluster') IS NULL").getBoolean(0)) {
      schema.execute("CREATE TABLE stoa_cluster (key text NOT NULL)");
    }
    String insert =
        "INSERT INTO stoa_cluster SELECT $1::text WHERE NOT EXISTS (TABLE stoa_cluster)";
    database.require(() -> schema.connection.preparedQuery(insert).execute(Tuple.of(otherwise)));
    String key = schema.select("key FROM stoa_cluster").getString(0);
    schema.execute("COMMIT");
    database.require(schema.connection::close);
    return key;
  }

  private String finish() {
    String id = select("id FROM stoa_store").getString(0);
    database.require(connection::close);
    return id;
  }

  private int format() {
    boolean fresh = select("to_regclass('stoa_store') IS NULL").getBoolean(0);
    int format = fresh ? 0 : select("coalesce(max(format), 0) FROM stoa_store").getInteger(0);
    if (format > Journal.FORMAT) {
      throw Sql.newerFormat(database.toString(), format);
    }
    return format;
  }

  private void checkServer() {
    String encoding = select("current_setting('server_encoding')").getString(0);
    if (!encoding.equals("UTF8") && !encoding.equals("SQL_ASCII")) {
      throw new Shortage(database + " has the encoding " + encoding + "; Stoa needs UTF8");
    }
    if (select("pg_is_in_recovery()").getBoolean(0)) {
      throw new Shortage(database + " is a standby; give the primary");
    }
  }

  private void beginAlone() {
    execute("BEGIN; SET LOCAL lock_timeout = '60s'");
    // Nodes that start together take turns.
    execute("SELECT pg_advisory_xact_lock(hashtext('stoa schema'))");
  }

  private void update() {
    beginAlone();
    for (int step = format(); step < Journal.FORMAT; step++) {
      execute(STEPS.get(step));
      execute("UPDATE stoa_store SET format = " + (step + 1));
    }
    execute("COMMIT");
  }

  private void execute(String sql) {
    database.require(() -> connection.query(sql).execute());
  }

  private Row select(String what) {
    return database.require(() -> connection.query("SELECT " + what).execute()).iterator().next();
  }
}
