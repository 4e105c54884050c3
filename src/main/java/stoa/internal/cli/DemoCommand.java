package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "demo")
final class DemoCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("demo is not built yet");
  }
}
