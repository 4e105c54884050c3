package stoa.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.Presets;
import stoa.internal.market.Scenario;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.turns.Rules;

/** The options of the commands that open a market on a server. */
final class MarketOptions {
  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      description = "A preset's name or file (default pivotal).")
  String mechanism = Presets.DEFAULT;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "auto (default), simplex or sweep.")
  Solver solver = Solver.AUTO;

  MarketRequest request(
      @Nullable String id, Scenario scenario, @Nullable String seed, Rules rules) {
    return new MarketRequest(id, scenario, Presets.load(mechanism), seed, rules, solver);
  }
}
