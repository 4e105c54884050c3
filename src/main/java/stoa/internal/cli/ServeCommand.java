package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "serve")
final class ServeCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("serve is not built yet");
  }
}
