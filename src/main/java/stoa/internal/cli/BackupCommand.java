package stoa.internal.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.trading.journal.Backup;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.PostgresUrl;

@Command(
    name = "backup",
    description = "Copy a server's journal to one file, even while it trades.",
    footer = {
      "%nTo restore, put the file in an empty directory as journal.db, and serve that.",
      "%nExample:%n  stoa backup monday.db --data stoa-data"
    })
final class BackupCommand extends StoaCommand {
  @Parameters(paramLabel = "FILE", description = "The file to write. It must not exist yet.")
  String file = "";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The server's directory (default ${DEFAULT-VALUE}).")
  String data = DataDirectory.DEFAULT;

  @Option(names = "--json", description = "Print the counts as JSON.")
  boolean json;

  @Override
  void run() {
    BadInput.unless(
        !PostgresUrl.isUrl(data) && !PostgresUrl.isUrl(file),
        "backup copies a directory's journal; for PostgreSQL, use pg_dump");
    BadInput.unless(!file.isBlank() && !file.equals("-"), "a backup needs a file's name");
    Backup backup = Backup.write(Path.of(data), Path.of(file));
    if (json) {
      printJson(
          out ->
              out.put("markets", backup.markets())
                  .put("open", backup.open())
                  .put("bytes", backup.bytes()));
    } else {
      say(
          "copied to %s%n  markets: %d (%d open)%n  bytes: %d",
          Names.plain(file), backup.markets(), backup.open(), backup.bytes());
    }
  }
}
