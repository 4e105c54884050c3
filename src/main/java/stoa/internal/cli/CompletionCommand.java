package stoa.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = "%nExample:%n  source <(stoa completion)")
final class CompletionCommand extends StoaCommand {
  @Override
  void run() {
    out().print(AutoComplete.bash("stoa", spec.root().commandLine()));
  }
}
