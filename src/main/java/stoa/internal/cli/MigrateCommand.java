package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "migrate")
final class MigrateCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("migrate is not built yet");
  }
}
