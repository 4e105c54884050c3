package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "open")
final class OpenCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("open is not built yet");
  }
}
