package stoa.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Scenario;
import stoa.internal.trading.runtime.MarketKind;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.turns.Rules;

/** The options of the commands that open a market on a server. */
final class MarketOptions extends SolverOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      description =
          "A preset's name or file (default: pivotal, or auto for revenue, price rules or a shop).")
  @Nullable String mechanism;

  MarketRequest request(
      @Nullable String id, Scenario scenario, @Nullable String seed, Rules rules) {
    return request(id, scenario, seed, rules, new MarketKind.Turns());
  }

  MarketRequest request(
      @Nullable String id, Scenario scenario, @Nullable String seed, Rules rules, MarketKind kind) {
    Scenario market = scenario.aimingAt(objective);
    Preset preset =
        mechanism != null
            ? ((StoaCommand) command.userObject()).preset(mechanism)
            : kind.defaultMechanism(market);
    return new MarketRequest(id, market, preset, seed, rules, solver, kind);
  }
}
