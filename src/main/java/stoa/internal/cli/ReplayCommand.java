package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "replay")
final class ReplayCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("replay is not built yet");
  }
}
