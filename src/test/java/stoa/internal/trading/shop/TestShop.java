package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.List;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.ReplanJson;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;

/** A shop in memory with its log. */
final class TestShop {
  final List<String> lines = new ArrayList<>();
  final Secret secret = new Secret("seed:1", "salt");
  Shop shop;
  private EventLog<ShopEvent, ShopLedger> log;

  TestShop(Scenario scenario, String preset, ShopHours hours, long now) {
    Plan plan = Planner.DEFAULT.plan(scenario);
    Preset asked = ShopTerms.suitable(Presets.named(preset));
    BuiltMechanism built = new MechanismFactory(plan).build(asked);
    var terms =
        new Terms("shop", new Rules(false, 1, 0, false, hours.zone()), built.preset(), plan);
    log = ShopCodec.open(new ShopTerms(terms, hours, asked, Solver.AUTO), secret, now);
    shop = new Shop(log.ledger(), secret, built.mechanism(), log::record);
  }

  List<String> commit() {
    lines.addAll(log.drain().lines());
    return lines;
  }

  /** Comes back from what was committed. */
  void crash() {
    log = new EventLog<>(new ShopCodec());
    lines.forEach(log::read);
    Terms terms = log.ledger().plan().terms();
    var built = new MechanismFactory(terms.plan()).build(terms.mechanism(), terms.pricing());
    shop = new Shop(log.ledger(), secret, built.mechanism(), log::record);
  }

  void land(PlanRequest request, long now) {
    land(request, request.scenario(), now);
  }

  void land(PlanRequest request, Scenario planned, long now) {
    Plan plan = Planner.DEFAULT.plan(planned);
    var made =
        new Shop.NewPlan(
            request,
            plan,
            new MechanismFactory(plan).build(request.mechanism()),
            request.outlook().expected(Progress.NONE));
    shop.replan(made, ReplanJson.prepare(made), now);
  }
}
