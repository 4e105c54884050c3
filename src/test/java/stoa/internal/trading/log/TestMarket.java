package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Mechanism;
import stoa.internal.net.server.Api;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/** A logged market with a clock that the test sets, and a journal that is a list. */
final class TestMarket {
  private static final Map<String, MechanismFactory> CATALOGS = new HashMap<>();

  final List<String> log = new ArrayList<>();
  final Secret secret;
  private final Mechanism mechanism;
  private VisitConnections visits = new VisitConnections();
  private EventLog<Event, Ledger> market;
  private TurnMarket turns;
  long now;

  /** Opens a market on a bundled scenario, or on one written out with ' for ". */
  TestMarket(String scenario, String preset, Rules rules, long seed) {
    MechanismFactory factory = CATALOGS.computeIfAbsent(scenario, TestMarket::plan);
    BuiltMechanism built = factory.build(Presets.named(preset));
    mechanism = built.mechanism();
    secret = new Secret("seed:" + seed, "salt " + seed);
    market = TurnCodec.open(new Terms("floor", rules, built.preset(), factory.plan()), secret, now);
    commit();
    turns = new TurnMarket(market.ledger(), secret, mechanism, visits, 3, market);
    turns().start(false, now);
  }

  static MechanismFactory plan(String scenario) {
    TextSource source =
        scenario.startsWith("{")
            ? TextSource.of("test", Api.quoted(scenario))
            : BundledFiles.SCENARIOS.named(scenario);
    return new MechanismFactory(Planner.DEFAULT.plan(ScenarioReader.read(source, warning -> {})));
  }

  TurnMarket turns() {
    market.at(now);
    return turns;
  }

  Ledger ledger() {
    return market.ledger();
  }

  /** Writes the turn's events, and returns what may then be delivered. */
  List<EventLog.Delivery> commit() {
    EventLog.Batch turn = market.drain();
    assertThat(turn.first()).isEqualTo(log.size() + 1);
    log.addAll(turn.lines());
    return turn.deliveries();
  }

  /** Loses what is not committed, and reads the market back. */
  void reload(boolean connectionsSurvive) {
    visits = connectionsSurvive ? visits : new VisitConnections();
    market = new EventLog<>(new TurnCodec()).readAll(log::forEach);
    turns = new TurnMarket(TurnCodec.finish(market), secret, mechanism, visits, 3, market);
    turns().start(true, now);
  }
}
