package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "mechanisms")
final class MechanismsCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("mechanisms is not built yet");
  }
}
