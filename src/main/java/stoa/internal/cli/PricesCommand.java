package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "prices")
final class PricesCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("prices is not built yet");
  }
}
