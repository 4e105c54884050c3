package stoa.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.TextSource;
import stoa.internal.net.client.Client;
import stoa.internal.trading.journal.DataDirectory;

/** Where a command that calls a running server finds the operator's token. */
final class TokenOptions {
  @Option(
      names = "--token",
      paramLabel = "T",
      description = "The operator's token (default: STOA_TOKEN, or the one in --data).")
  @Nullable String token;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The server's directory, for its token (default stoa-data, for a server on this"
              + " machine).")
  @Nullable Path data;

  /** The default directory's token is never sent to another machine. */
  @Nullable String forServer(String server) {
    String given = token != null ? token : System.getenv("STOA_TOKEN");
    if (given != null && !given.isBlank()) {
      return given.strip();
    }
    Path file = DataDirectory.tokenFile(data != null ? data : Path.of(DataDirectory.DEFAULT));
    if (data == null && !(Client.isLoopback(server) && Files.exists(file))) {
      return null;
    }
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw TextSource.unreadable(file.toString(), e);
    }
  }
}
