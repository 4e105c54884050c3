package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "fit")
final class FitCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("fit is not built yet");
  }
}
