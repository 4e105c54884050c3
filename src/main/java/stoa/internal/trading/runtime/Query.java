package stoa.internal.trading.runtime;

import java.util.function.Supplier;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.Json;
import stoa.internal.files.MarketViews;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Timetable;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Auction;
import stoa.internal.trading.turns.Ledger;

/** What an operator's route wants of a market. Each may be repeated without harm. */
public record Query(Kind kind, String argument) {
  /** The questions and orders. */
  public enum Kind {
    STATUS,
    BRIEF,
    INFO,
    OPENING,
    ADVANCE_TO_STEP,
    ADVANCE_TO_TIME,
    CLOSE,
    EXPLAIN
  }

  public Query(Kind kind) {
    this(kind, "");
  }

  String answer(
      LoggedAuction market, Auction auction, long now, Supplier<MechanismFactory> catalog) {
    Ledger ledger = market.ledger();
    Scenario scenario = ledger.terms().scenario();
    switch (kind) {
      case ADVANCE_TO_STEP -> auction.advance(step(scenario.steps() + 1), now);
      case ADVANCE_TO_TIME ->
          auction.advance(
              new Timetable(scenario).stepAt(Times.parse(argument, scenario.clock())), now);
      case CLOSE -> auction.close(now);
      default -> auction.tick(now);
    }
    return switch (kind) {
      case INFO -> MarketViews.info(ledger);
      case OPENING -> MarketViews.opening(ledger, market.secret());
      case EXPLAIN ->
          explain(ledger, step(Math.min(ledger.step(), scenario.steps())), catalog.get());
      default -> market.status(kind == Kind.BRIEF);
    };
  }

  private int step(int last) {
    int step = argument.matches("\\d{1,9}") ? Integer.parseInt(argument) : 0;
    BadInput.unless(step >= 1 && step <= last, "the step must be from 1 to " + last);
    return step;
  }

  private static String explain(Ledger ledger, int step, MechanismFactory catalog) {
    Scenario scenario = ledger.terms().scenario();
    Stock stock = ledger.stockAt(step);
    return Json.object(
        out -> {
          out.put("step", step)
              .put("shadow", catalog.chances(ledger.terms().mechanism(), step, stock), scenario);
          MarketViews.byItem(out, "stock", scenario, stock::units);
        });
  }
}
