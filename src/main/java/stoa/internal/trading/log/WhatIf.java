package stoa.internal.trading.log;

import java.math.BigDecimal;
import java.util.List;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.lab.history.EpisodeRun;
import stoa.internal.market.BadInput;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * What other mechanisms would have done with a log's buyers. They share its plan and its draws, so
 * its own mechanism gives its own outcome again if its buyers were truthful.
 */
public final class WhatIf {
  /** One mechanism's run. */
  public record Outcome(String mechanism, double welfare, BigDecimal revenue, int sold) {}

  private final Scenario scenario;
  private final LoggedBuyers buyers;
  private final List<Outcome> outcomes;

  /**
   * Runs each preset. A buyer whose values were neither dealt nor reported is left out.
   *
   * @throws BadInput if that leaves out every buyer, or a preset does not suit the market
   */
  public WhatIf(Audit audit, List<Preset> presets) {
    scenario = audit.ledger().terms().scenario();
    buyers = new LoggedBuyers(audit);
    BadInput.unless(
        suits(audit),
        "no buyer's values were dealt or reported in this market, so other mechanisms cannot be"
            + " tried on it");
    var factory = new MechanismFactory(audit.ledger().terms().plan());
    outcomes =
        presets.stream()
            .map(preset -> run(preset.name(), build(factory, preset, audit.ledger().terms())))
            .toList();
  }

  /** Whether a log has some buyer's values, or has no buyer. */
  public static boolean suits(Audit audit) {
    return audit.offers() == 0 || !new LoggedBuyers(audit).byStep().isEmpty();
  }

  /** The log's own algorithm keeps the log's pricing, so that it gives the log's outcome. */
  static Mechanism build(MechanismFactory factory, Preset preset, Terms terms) {
    return (preset.algorithm() == terms.mechanism().algorithm()
            ? factory.build(preset, terms.servedPricing())
            : factory.build(preset))
        .mechanism();
  }

  private Outcome run(String name, Mechanism mechanism) {
    var run = new EpisodeRun(scenario, mechanism, buyers.secret());
    buyers.byStep().forEach(run::serve);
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
    return buyers.byStep().size();
  }

  /** The most welfare that those buyers could have given. */
  public Hindsight hindsight() {
    return buyers.hindsight();
  }
}
