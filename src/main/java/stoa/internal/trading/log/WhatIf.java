package stoa.internal.trading.log;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Prophet;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Lottery;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Shelf;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;
import stoa.internal.trading.turns.Event;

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
  private final MarketDraws dealer;
  private final NavigableMap<Integer, Amounts> buyers = new TreeMap<>();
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
    dealer = new MarketDraws(scenario, secret);
    var catalog = new MechanismFactory(audit.ledger().terms().plan());
    outcomes =
        presets.stream()
            .map(preset -> run(preset.name(), catalog.build(preset).mechanism()))
            .toList();
  }

  private Outcome run(String name, Mechanism mechanism) {
    Stock stock = Stock.full(scenario);
    double welfare = 0;
    BigDecimal revenue = BigDecimal.ZERO;
    int sold = 0;
    for (int step = 1; buyers.ceilingKey(step) != null; step++) {
      List<Withdrawal> withdrawals = dealer.withdrawals(mechanism, step, stock);
      Amounts values = buyers.get(step);
      if (values != null) {
        Lottery lottery = mechanism.lottery(step, stock);
        PriceList prices =
            lottery.list(dealer.ticket(step, lottery)).over(Shelf.at(scenario, step)).asPrices();
        int item = prices.choose(values);
        if (item != PriceList.PASS) {
          welfare += scenario.gain(item, values);
          revenue = revenue.add(Money.decimal(prices.price(item)));
          sold++;
          stock.take(item, 1);
        }
      }
      withdrawals.forEach(units -> stock.take(units.item(), units.units()));
    }
    return new Outcome(name, welfare, revenue, sold);
  }

  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** How many offers went to buyers whose values are known. */
  public int known() {
    return buyers.size();
  }

  /** The welfare of the best matching of those buyers. */
  public double hindsight() {
    return new Prophet(scenario.items(), List.copyOf(buyers.values())).welfare();
  }
}
