package stoa.internal.cli;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.util.logging.Level;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.net.client.Client;
import stoa.internal.net.server.Server;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.journal.VertxFactory;

/** A quiet server on a free port of this machine, which keeps nothing and lasts one command. */
record LocalServer(Client client, String token, Journal journal) {
  interface Job {
    void run(LocalServer server) throws IOException, InterruptedException;
  }

  static void during(Job job) throws IOException, InterruptedException {
    var level = LogHandler.STOA.getLevel();
    LogHandler.STOA.setLevel(Level.WARNING);
    Vertx vertx = VertxFactory.start();
    try {
      String token = Hashes.random(192);
      var journal = new MemoryJournal();
      String url = Server.start(vertx, ServerSettings.loopback(token), journal).url();
      job.run(new LocalServer(new Client(vertx, url, token, null), token, journal));
    } finally {
      vertx.close().await();
      LogHandler.STOA.setLevel(level);
    }
  }
}
