package stoa.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "backtest")
final class BacktestCommand extends StoaCommand {
  @Override
  void run() {
    throw new Failure("backtest is not built yet");
  }
}
