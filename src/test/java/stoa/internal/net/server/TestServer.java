package stoa.internal.net.server;

import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Logger;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.journal.VertxFactory;
import stoa.internal.trading.runtime.ServerLimits;

/** A server in this process, on a free loopback port. */
public final class TestServer implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger("stoa");
  private static final Queue<String> LOGGED = new ConcurrentLinkedQueue<>();

  static {
    LOG.setFilter(
        entry -> {
          LOGGED.add(entry.getMessage());
          return entry.getThrown() != null;
        });
  }

  private final Vertx vertx = VertxFactory.start();
  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final Server server;

  /** Runs on a journal that stays the caller's, so another server can follow this one on it. */
  public TestServer(Journal journal, ServerSettings settings) {
    closers.push(() -> vertx.close().await());
    server = Server.start(vertx, settings, journal);
    closers.push(server::close);
  }

  public TestServer(Journal journal) {
    this(journal, ServerSettings.loopback(Api.TOKEN));
  }

  /** Runs by a clock that the test sets. */
  public TestServer(Journal journal, InstantSource clock) {
    this(
        journal,
        new ServerSettings(
            "127.0.0.1", 0, Api.TOKEN, null, List.of(), ServerLimits.DEFAULT, clock));
  }

  public static TestServer inMemory() {
    return new TestServer(new MemoryJournal());
  }

  public static TestServer inMemory(ServerLimits limits) {
    return new TestServer(
        new MemoryJournal(),
        new ServerSettings("127.0.0.1", 0, Api.TOKEN, null, List.of(), limits));
  }

  /** Runs on SQLite in a directory, which it lets go when it is closed. */
  public static TestServer onDisk(Path data) {
    DataDirectory directory = DataDirectory.lock(data);
    Journal journal = SqliteJournal.open(directory);
    var server = new TestServer(journal);
    server.closers.addLast(journal::close);
    server.closers.addLast(directory::close);
    return server;
  }

  /** All that servers in this process have logged. Only their faults reach the console. */
  public static String logged() {
    return String.join("\n", LOGGED);
  }

  public String url() {
    return server.url();
  }

  public Api api() {
    return new Api(url());
  }

  public Vertx vertx() {
    return vertx;
  }

  @Override
  public void close() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }
}
