package stoa.internal.trading.log;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.trading.turns.Event;

/** What it takes to run a log again: the buyers whose values it holds, and its draws. */
final class LoggedBuyers {
  private final Scenario scenario;
  private final NavigableMap<Integer, BuyerValues> byStep = new TreeMap<>();

  /** A stand-in, for a log that ends before its secret is shown. */
  private Secret secret = new Secret("seed:1", "salt");

  LoggedBuyers(Audit audit) {
    scenario = audit.ledger().terms().scenario();
    for (Event event : audit.events()) {
      if (event instanceof Event.Offered offered && offered.values() != null) {
        byStep.put(offered.step(), offered.values());
      } else if (event instanceof Event.Settled settled && settled.reported() != null) {
        byStep.putIfAbsent(settled.step(), settled.reported());
      } else if (event instanceof Event.Closed closed) {
        secret = closed.secret();
      }
    }
  }

  /** The values that were dealt, or else reported. */
  NavigableMap<Integer, BuyerValues> byStep() {
    return Collections.unmodifiableNavigableMap(byStep);
  }

  Secret secret() {
    return secret;
  }

  SellerDraws draws() {
    return new MarketDraws(scenario, secret);
  }

  Hindsight hindsight() {
    return Hindsight.of(scenario, List.copyOf(byStep.values()));
  }
}
