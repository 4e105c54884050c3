package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "bot")
final class BotCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("bot is not built yet");
  }
}
