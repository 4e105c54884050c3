package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "plan")
final class PlanCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("plan is not built yet");
  }
}
