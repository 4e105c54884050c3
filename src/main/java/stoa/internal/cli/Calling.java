package stoa.internal.cli;

import io.vertx.core.Vertx;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.bot.Client;
import stoa.internal.market.BadInput;
import stoa.internal.server.Engine;

/** The options of the commands that call a running server. */
final class Calling {
  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Trust the certificates in this PEM file, not the system's.")
  @Nullable Path authority;

  /** Does a job with a client, whose threads end with it. */
  void withClient(String url, @Nullable String token, Consumer<Client> job) {
    if (authority != null && !Files.isRegularFile(authority)) {
      throw new BadInput(authority + ": no such file");
    }
    Vertx vertx = Engine.start();
    try {
      job.accept(new Client(vertx, url, token, authority == null ? null : authority.toString()));
    } finally {
      vertx.close().await();
    }
  }
}
