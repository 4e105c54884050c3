package stoa.internal.cli;

import picocli.CommandLine.Option;
import stoa.internal.trading.runtime.Capacity;

/** The flags for a server's limits. */
final class CapacityOptions {
  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "Open WebSockets (default ${DEFAULT-VALUE}).")
  int connections = Capacity.DEFAULT.connections();

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "Buyers in one market's queue (default ${DEFAULT-VALUE}).")
  int waiting = Capacity.DEFAULT.waiting();

  @Option(
      names = "--max-message-bytes",
      paramLabel = "N",
      description = "The size of a buyer's message (default ${DEFAULT-VALUE}).")
  int messageBytes = Capacity.DEFAULT.messageBytes();

  @Option(
      names = "--max-message-rate",
      paramLabel = "N",
      description = "Messages a second on one connection (default ${DEFAULT-VALUE}).")
  int messageRate = Capacity.DEFAULT.messageRate();

  @Option(
      names = "--max-open-markets",
      paramLabel = "N",
      description = "Open markets (default ${DEFAULT-VALUE}).")
  int openMarkets = Capacity.DEFAULT.openMarkets();

  @Option(
      names = "--max-planners",
      paramLabel = "N",
      description = "Markets being planned at once (default ${DEFAULT-VALUE}).")
  int planners = Capacity.DEFAULT.planners();

  @Option(
      names = "--max-plan-seconds",
      paramLabel = "N",
      description = "Then a market opens with the best plan so far (default ${DEFAULT-VALUE}).")
  int planSeconds = Capacity.DEFAULT.planSeconds();

  Capacity capacity() {
    return new Capacity(
        connections, waiting, messageBytes, messageRate, openMarkets, planners, planSeconds);
  }
}
