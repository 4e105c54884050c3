package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate")
final class SimulateCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("simulate is not built yet");
  }
}
