package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "families")
final class FamiliesCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("families is not built yet");
  }
}
