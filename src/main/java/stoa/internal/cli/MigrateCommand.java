package stoa.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stoa.internal.market.BadInput;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.Migration;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.PostgresUrl;
import stoa.internal.trading.journal.SqliteJournal;

@Command(
    name = "migrate",
    description = "Copy a stopped server's markets into PostgreSQL.",
    footer = {"%nExample:%n  stoa migrate --from stoa-data --to postgres://stoa@127.0.0.1/stoa"})
final class MigrateCommand extends StoaCommand {
  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "The server's directory (default ${DEFAULT-VALUE}).")
  String from = DataDirectory.DEFAULT;

  @Option(
      names = "--to",
      paramLabel = "URL",
      required = true,
      description = "postgres://USER@HOST:PORT/DATABASE, with the password in PGPASSWORD.")
  String to = "";

  @Option(names = "--json", description = "Print the counts as JSON.")
  boolean json;

  @Override
  void run() {
    BadInput.unless(!PostgresUrl.isUrl(from), "--from takes a directory, and --to the database");
    PostgresUrl url = ServerStore.url(to);
    Path path = Path.of(from);
    try (Journal source = SqliteJournal.inspect(path);
        DataDirectory directory = DataDirectory.lock(path);
        PostgresJournal target = PostgresJournal.open(url, false)) {
      Migration.Copied copied = Migration.copy(source, target);
      if (Files.exists(DataDirectory.tokenFile(path))
          && !target.token(directory.token()).equals(directory.token())) {
        warn("the database keeps the operator's token that it had");
      }
      report(copied, url);
    }
  }

  private void report(Migration.Copied copied, PostgresUrl url) {
    if (json) {
      printJson(
          out ->
              out.put("markets", copied.markets())
                  .put("open", copied.open())
                  .put("events", copied.events())
                  .put("skipped", copied.skipped()));
    } else {
      say("copied to %s%n  markets: %d (%d open)", url, copied.markets(), copied.open());
      say("  events: %d%n  markets there already: %d", copied.events(), copied.skipped());
    }
    if (copied.open() > 0) {
      warn("never serve " + from + " again: its open markets would sell the same units twice");
    }
  }
}
