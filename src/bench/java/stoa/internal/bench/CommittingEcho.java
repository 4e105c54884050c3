package stoa.internal.bench;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.ServerWebSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/**
 * Answers each message once a row for it is on disk, committing together all that have gathered.
 */
final class CommittingEcho implements Consumer<ServerWebSocket>, AutoCloseable {
  private record Message(String text, Runnable answer, Context context) {}

  private final BlockingQueue<Message> waiting = new LinkedBlockingQueue<>();
  private final Thread writer;

  CommittingEcho(Path file) {
    writer = new Thread(() -> write(file));
    writer.start();
  }

  @Override
  public void accept(ServerWebSocket socket) {
    socket.textMessageHandler(text -> commit(text, () -> socket.writeTextMessage(text)));
  }

  /** Runs the answer on the caller's event loop, once the text is on disk. */
  void commit(String text, Runnable answer) {
    waiting.add(new Message(text, answer, Vertx.currentContext()));
  }

  private void write(Path file) {
    try (Connection store =
            DriverManager.getConnection(
                "jdbc:sqlite:"
                    + file
                    + "?journal_mode=WAL&synchronous=FULL&jdbc.get_generated_keys=false");
        Statement schema = store.createStatement()) {
      schema.execute("CREATE TABLE messages (text TEXT)");
      store.setAutoCommit(false);
      try (PreparedStatement insert = store.prepareStatement("INSERT INTO messages VALUES (?)")) {
        while (true) {
          var group = new ArrayList<>(List.of(waiting.take()));
          waiting.drainTo(group);
          for (Message message : group) {
            insert.setString(1, message.text());
            insert.addBatch();
          }
          insert.executeBatch();
          store.commit();
          group
              .get(0)
              .context()
              .runOnContext(unused -> group.forEach(message -> message.answer().run()));
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    writer.interrupt();
  }
}
