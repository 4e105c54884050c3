package stoa.internal.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.PostgresUrl;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.runtime.ServerLog;

/** What {@code --data} names, opened for one server: a directory, or a PostgreSQL database. */
sealed interface ServerStore extends AutoCloseable {
  Journal journal();

  /** The operator's token, made at the first start; {@code whereabouts} hears where it is kept. */
  String token(Consumer<String> whereabouts);

  @Override
  void close();

  /** Reads a database's URL, and what the environment adds to it. */
  static PostgresUrl url(String text) {
    PostgresUrl.ignored(System.getenv())
        .forEach(name -> ServerLog.warn("%s is set, but Stoa does not read it", Names.plain(name)));
    return PostgresUrl.parse(text, System.getenv());
  }

  static ServerStore open(String data, boolean shared) {
    if (PostgresUrl.isUrl(data)) {
      return new Database(PostgresJournal.open(url(data), shared));
    }
    BadInput.unless(!data.isBlank(), "--data is empty; give a directory or a postgres:// URL");
    DataDirectory directory = DataDirectory.lock(Path.of(data));
    try {
      directory.keepSecretsPrivate(warning -> ServerLog.warn("%s", warning));
      if (directory.lacksJournal()) {
        ServerLog.warn("%s has a token but no journal; starting with no markets", data);
      }
      return new Directory(directory, SqliteJournal.open(directory));
    } catch (RuntimeException e) {
      directory.close();
      throw e;
    }
  }

  record Directory(DataDirectory directory, Journal journal) implements ServerStore {
    @Override
    public String token(Consumer<String> whereabouts) {
      whereabouts.accept(DataDirectory.tokenFile(directory.path()).toString());
      return directory.token();
    }

    @Override
    public void close() {
      try (directory) {
        journal.close();
      }
    }
  }

  record Database(PostgresJournal journal) implements ServerStore {
    @Override
    public String token(Consumer<String> whereabouts) {
      whereabouts.accept("the database: SELECT token FROM stoa_store");
      return journal.token(Hashes.random(192));
    }

    @Override
    public void close() {
      journal.close();
    }
  }
}
