package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "bounds")
final class BoundsCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("bounds is not built yet");
  }
}
