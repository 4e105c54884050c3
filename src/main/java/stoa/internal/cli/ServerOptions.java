package stoa.internal.cli;

import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.net.client.Client;

/** The options of the commands that call a running server as its operator. */
final class ServerOptions {
  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "The server (default ${DEFAULT-VALUE}).")
  String url = "http://127.0.0.1:8080";

  @Mixin TokenOptions token;
  @Mixin ClientOptions calling;

  void withClient(Consumer<Client> job) {
    calling.withClient(url, token.forServer(url), job);
  }
}
