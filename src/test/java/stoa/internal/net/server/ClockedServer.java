package stoa.internal.net.server;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.PostgresUrl;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.journal.VertxFactory;
import stoa.internal.trading.runtime.ServerLimits;

/**
 * A server in a process of its own that can be killed, and that tells the time by a shared file.
 */
public final class ClockedServer implements AutoCloseable {
  private final String store;
  private final Path clockFile;
  private final MappedByteBuffer clock;
  private final int port = ServerProcess.freePort();
  private final List<String> javaOptions;
  private ServerProcess process;

  /** Starts it on a data directory or a PostgreSQL URL. */
  public ClockedServer(Object store, Path clockFile, Instant now, List<String> javaOptions)
      throws IOException {
    this.store = store.toString();
    this.clockFile = clockFile;
    this.javaOptions = javaOptions;
    clock = map(clockFile);
    setTime(now);
    start();
  }

  private static MappedByteBuffer map(Path file) throws IOException {
    try (var channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
    }
  }

  public static void main(String[] arguments) throws IOException {
    MappedByteBuffer clock = map(Path.of(arguments[1]));
    Journal journal =
        arguments[0].startsWith("postgres")
            ? PostgresJournal.open(PostgresUrl.parse(arguments[0], Map.of()), false)
            : SqliteJournal.open(DataDirectory.lock(Path.of(arguments[0])));
    var settings =
        new ServerSettings(
            "127.0.0.1",
            Integer.parseInt(arguments[2]),
            Api.TOKEN,
            null,
            List.of(),
            ServerLimits.DEFAULT,
            () -> Instant.ofEpochMilli(clock.getLong(0)));
    System.out.println(
        "listening on " + Server.start(VertxFactory.start(), settings, journal).url());
  }

  private void start() {
    List<String> command =
        ServerProcess.command(javaOptions, store, clockFile.toString(), String.valueOf(port));
    command.set(command.indexOf("stoa.internal.cli.Main"), ClockedServer.class.getName());
    process = new ServerProcess(command);
    process.url();
  }

  public void setTime(Instant now) {
    clock.putLong(0, now.toEpochMilli());
  }

  /** Sends SIGKILL, and waits until another listens on the same port. */
  public void killAndRestart() {
    process.close();
    start();
  }

  public ServerProcess process() {
    return process;
  }

  @Override
  public void close() {
    process.close();
  }
}
