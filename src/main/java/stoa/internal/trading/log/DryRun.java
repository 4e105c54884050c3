package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.Bundle;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/** Runs one dealt market with no server, for a log of it. */
public final class DryRun {
  private DryRun() {}

  /** Plays the market to its close. Times in the log count the steps. */
  public static void play(
      Plan plan, BuiltMechanism built, BuyerStrategy strategy, long seed, Consumer<String> log) {
    Secret secret = Secret.create(String.valueOf(seed));
    var rules = new Rules(false, Rules.DEFAULT_DEADLINE_MS, 0, true);
    var terms = new Terms("simulation", rules, built.preset(), plan);
    EventLog<Event, Ledger> market = TurnCodec.open(terms, secret, 0);
    var turns =
        new TurnMarket(
            market.ledger(), secret, built.mechanism(), new VisitConnections(), 1, market);
    turns.start(false, 0);
    UniformRandomProvider random = Seeds.WHIMS.stream(seed, 0);
    for (int step = 1; step <= plan.scenario().steps(); step++) {
      market.at(step);
      turns.handle(
          0, new Request.Arrive(plan.scenario().buyerAt(step).id(), "step-" + step, null), step);
      Event.Offered offer = requireNonNull(market.ledger().offer());
      Bundle items =
          strategy.choose(
              offer.prices().asPrices(),
              requireNonNull(offer.values()),
              plan.scenario().rules().ties(),
              random);
      turns.handle(0, new Request.Choose(step, plan.scenario().ids(items)), step);
      market.drain().lines().forEach(log);
    }
    market.drain().lines().forEach(log);
  }
}
