package stoa.internal.trading.log;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.lab.history.EpisodeRun;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Terms;

/**
 * What other mechanisms would have done with a log's buyers. They share its plan and its draws, so
 * its own mechanism gives its own outcome again if its buyers were truthful.
 */
public final class WhatIf {
  /** One mechanism's run. */
  public record Outcome(String mechanism, double welfare, BigDecimal revenue, int sold) {}

  /** For a log that ends before its secret is shown. */
  private static final Secret STAND_IN = new Secret("seed:1", "salt");

  private final Scenario scenario;

  private final NavigableMap<Integer, BuyerValues> buyers = new TreeMap<>();
  private final List<Outcome> outcomes;

  /**
   * Runs each preset. A buyer whose values were neither dealt nor reported is left out.
   *
   * @throws BadInput if that leaves out every buyer, or a preset does not suit the market
   */
  public WhatIf(Audit audit, List<Preset> presets) {
    scenario = audit.ledger().terms().scenario();
    Secret secret = STAND_IN;
    for (Event event : audit.events()) {
      if (event instanceof Event.Offered offered && offered.values() != null) {
        buyers.put(offered.step(), offered.values());
      } else if (event instanceof Event.Settled settled && settled.reported() != null) {
        buyers.putIfAbsent(settled.step(), settled.reported());
      } else if (event instanceof Event.Closed closed) {
        secret = closed.secret();
      }
    }
    BadInput.unless(
        !buyers.isEmpty() || audit.offers() == 0,
        "no buyer's values were dealt or reported in this market, so other mechanisms cannot be"
            + " tried on it");
    Secret drawn = secret;
    var factory = new MechanismFactory(audit.ledger().terms().plan());
    outcomes =
        presets.stream()
            .map(
                preset -> run(preset.name(), build(factory, preset, audit.ledger().terms()), drawn))
            .toList();
  }

  /** The log's own algorithm keeps the log's pricing, so that it gives the log's outcome. */
  private static Mechanism build(MechanismFactory factory, Preset preset, Terms terms) {
    return (preset.algorithm() == terms.mechanism().algorithm()
            ? factory.build(preset, terms.servedPricing())
            : factory.build(preset))
        .mechanism();
  }

  private Outcome run(String name, Mechanism mechanism, Secret secret) {
    var run = new EpisodeRun(scenario, mechanism, secret);
    buyers.forEach(run::serve);
    // Summed as a live market sums it, so that the log's own mechanism gives the same last digit.
    double welfare =
        run.purchases().stream()
            .mapToDouble(sale -> sale.value() - scenario.floor(sale.items()))
            .reduce(0, Double::sum);
    return new Outcome(
        name,
        welfare,
        run.outcome().revenue(),
        run.purchases().stream().mapToInt(sale -> sale.items().size()).sum());
  }

  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** How many offers went to buyers whose values are known. */
  public int known() {
    return buyers.size();
  }

  /** The most welfare that those buyers could have given. */
  public Hindsight hindsight() {
    return Hindsight.of(scenario, List.copyOf(buyers.values()));
  }
}
