package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "generate")
final class GenerateCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("generate is not built yet");
  }
}
