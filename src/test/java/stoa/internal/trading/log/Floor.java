package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.Built;
import stoa.internal.engine.preset.Catalog;
import stoa.internal.files.Bundle;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.Source;
import stoa.internal.net.server.Api;
import stoa.internal.trading.turns.Attendance;
import stoa.internal.trading.turns.Auction;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Secret;
import stoa.internal.trading.turns.Terms;

/** A logged auction with a clock that the test sets, and a journal that is a list. */
final class Floor {
  private static final Map<String, Catalog> CATALOGS = new HashMap<>();

  final List<String> log = new ArrayList<>();
  final Secret secret;
  private final Mechanism mechanism;
  private Attendance attendance = new Attendance();
  private LoggedAuction market;
  long now;

  /** Opens a market on a bundled scenario, or on one written out with ' for ". */
  Floor(String scenario, String preset, Rules rules, long seed) {
    Catalog catalog = CATALOGS.computeIfAbsent(scenario, Floor::plan);
    Built built = catalog.build(Presets.named(preset));
    mechanism = built.mechanism();
    secret = new Secret("seed:" + seed, "salt " + seed);
    Event.Opened opened =
        Chain.opening(
            new Terms("floor", rules, built.preset(), catalog.plan(), Terms.PRICING), secret);
    var chain = new Chain();
    log.add(chain.write(opened, now));
    market = new LoggedAuction(chain, new Ledger(opened), secret, mechanism, attendance, 3);
    auction().start(false, now);
  }

  static Catalog plan(String scenario) {
    Source source =
        scenario.startsWith("{")
            ? Source.of("test", Api.quoted(scenario))
            : Bundle.SCENARIOS.named(scenario);
    return new Catalog(Planner.DEFAULT.plan(ScenarioReader.read(source, warning -> {})));
  }

  Auction auction() {
    return market.at(now);
  }

  Ledger ledger() {
    return market.ledger();
  }

  /** Writes the turn's events, and returns what may then be delivered. */
  List<LoggedAuction.Delivery> commit() {
    LoggedAuction.Turn turn = market.endTurn();
    assertThat(turn.first()).isEqualTo(log.size() + 1);
    log.addAll(turn.lines());
    return turn.deliveries();
  }

  /** Loses what is not committed, and reads the market back. */
  void reload(boolean connectionsSurvive) {
    attendance = connectionsSurvive ? attendance : new Attendance();
    var reader = new LogReader();
    log.forEach(reader::read);
    market = new LoggedAuction(reader.chain(), reader.finish(), secret, mechanism, attendance, 3);
    auction().start(true, now);
  }
}
