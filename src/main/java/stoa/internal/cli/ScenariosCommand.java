package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "scenarios")
final class ScenariosCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("scenarios is not built yet");
  }
}
