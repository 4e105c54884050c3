package stoa.internal.trading.runtime;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.Times;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Timetable;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Auction;
import stoa.internal.trading.turns.Ledger;

/**
 * An operator's question or order, with an answer of type {@code A}. Each may be repeated without
 * harm.
 */
public sealed interface Query<A extends Answer> {
  /** The market that is asked, at the time {@code now}. */
  record Target(
      LoggedAuction market, Auction auction, long now, Function<Plan, MechanismFactory> factories) {
    Scenario scenario() {
      return market.ledger().terms().scenario();
    }
  }

  A answer(Target target);

  /** A brief one leaves out what grows with the market. */
  record Status(boolean brief) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Target target) {
      return Answer.Status.of(target.market(), brief);
    }
  }

  record Info() implements Query<Answer.Info> {
    @Override
    public Answer.Info answer(Target target) {
      return new Answer.Info(Answer.Head.of(target.market().ledger()), target.scenario().itemIds());
    }
  }

  record Opening() implements Query<Answer.Opening> {
    @Override
    public Answer.Opening answer(Target target) {
      return Answer.Opening.of(target.market());
    }
  }

  record AdvanceToStep(int step) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Target target) {
      checkStep(step, target.scenario().steps() + 1);
      target.auction().advance(step, target.now());
      return Answer.Status.of(target.market(), false);
    }
  }

  /** A {@code zone} stands in for the market's own. */
  record AdvanceToTime(String time, @Nullable String zone) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Target target) {
      Scenario scenario = target.scenario();
      String local = zone != null ? zone : target.market().ledger().terms().rules().zone();
      double moment = Times.parse(time, scenario.clock(), local == null ? null : Times.zone(local));
      int step = new Timetable(scenario).stepAt(moment);
      target.auction().advance(step, target.now());
      return Answer.Status.of(target.market(), false);
    }
  }

  record Close() implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Target target) {
      target.auction().close(target.now());
      return Answer.Status.of(target.market(), false);
    }
  }

  /** The market only says whether it may go; {@link Deletions} does the rest. */
  record Delete() implements Query<Answer.Deletion> {
    @Override
    public Answer.Deletion answer(Target target) {
      return new Answer.Deletion(target.market().ledger().closed());
    }
  }

  record Explain(int step) implements Query<Answer.Explanation> {
    @Override
    public Answer.Explanation answer(Target target) {
      Ledger ledger = target.market().ledger();
      Scenario scenario = target.scenario();
      checkStep(step, Math.min(ledger.step(), scenario.steps()));
      Stock stock = ledger.stockAt(step);
      MechanismFactory factory = target.factories().apply(ledger.terms().plan());
      Amounts shadow = factory.chances(ledger.terms().mechanism(), step, stock);
      return new Answer.Explanation(
          step, ById.amounts(shadow, scenario), ById.units(stock::units, scenario));
    }
  }

  private static void checkStep(int step, int last) {
    BadInput.unless(step >= 1 && step <= last, "the step must be from 1 to " + last);
  }
}
