package stoa.internal.cli;

import picocli.CommandLine.Option;
import stoa.internal.trading.runtime.ServerLimits;

/** The flags for a server's limits. */
final class LimitOptions {
  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "Open WebSockets (default ${DEFAULT-VALUE}).")
  int connections = ServerLimits.DEFAULT.connections();

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "Buyers in one market's queue (default ${DEFAULT-VALUE}).")
  int waiting = ServerLimits.DEFAULT.waiting();

  @Option(
      names = "--max-message-bytes",
      paramLabel = "N",
      description = "The size of a buyer's message (default ${DEFAULT-VALUE}).")
  int messageBytes = ServerLimits.DEFAULT.messageBytes();

  @Option(
      names = "--max-message-rate",
      paramLabel = "N",
      description = "Messages a second on one connection (default ${DEFAULT-VALUE}).")
  int messageRate = ServerLimits.DEFAULT.messageRate();

  @Option(
      names = "--max-open-markets",
      paramLabel = "N",
      description = "Open markets (default ${DEFAULT-VALUE}).")
  int openMarkets = ServerLimits.DEFAULT.openMarkets();

  @Option(
      names = "--max-planners",
      paramLabel = "N",
      description = "Markets being planned at once (default ${DEFAULT-VALUE}).")
  int planners = ServerLimits.DEFAULT.planners();

  @Option(
      names = "--max-plan-seconds",
      paramLabel = "N",
      description = "Then a market opens with the best plan so far (default ${DEFAULT-VALUE}).")
  int planSeconds = ServerLimits.DEFAULT.planSeconds();

  ServerLimits limits() {
    return new ServerLimits(
        connections, waiting, messageBytes, messageRate, openMarkets, planners, planSeconds);
  }
}
