package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.Times;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Learner;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Timetable;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.turns.BuyerRequests;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/** A market of turns, as a runner drives it. */
final class TurnMachine extends Machine implements Stepped {
  private static final int MOST_QUICK_EDGES = 100;

  private final EventLog<Event, Ledger> log;
  private final Ledger ledger;
  private @Nullable TurnMarket live;
  private @Nullable MechanismFactory factory;
  private boolean slow;
  private long deadline = TurnMarket.NEVER;
  private long deadlineTime;
  private long lastTime;

  TurnMachine(EventLog<Event, Ledger> log, Secret secret) {
    super(log, log.ledger().terms().market(), secret, log.ledger().commitment());
    this.log = log;
    ledger = log.ledger();
  }

  @Override
  boolean closed() {
    return ledger.closed();
  }

  @Override
  Terms terms() {
    return ledger.terms();
  }

  @Override
  void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits) {
    live = new TurnMarket(ledger, secret, mechanism, visits, limits.waiting(), log);
    Edges edges = terms().plan().edges();
    slow =
        slowToPrice(edges)
            || mechanism instanceof Learner
            || (mechanism.withdraws() && edges.columns() > 10_000);
  }

  static boolean slowToPrice(Edges edges) {
    return edges.widest() > MOST_QUICK_EDGES;
  }

  @Override
  BigDecimal revenue() {
    return ledger.revenue();
  }

  @Override
  long tradeBytes() {
    return ledger.tradeBytes();
  }

  @Override
  void limitTrade(long bytes) {
    requireNonNull(live).limitTrade(bytes);
  }

  @Override
  boolean slow() {
    return slow;
  }

  private TurnMarket turns(Moment now) {
    lastTime = now.epoch();
    log.at(lastTime);
    return requireNonNull(live);
  }

  /** When the clock of the present offer or step runs out, in milliseconds since 1970; or null. */
  private @Nullable Long clockEndsAt() {
    TurnMarket turns = requireNonNull(live);
    if (closed() || turns.stepDeadline() == TurnMarket.NEVER) {
      return null;
    }
    // Converted once, so that every status gives the same instant.
    if (deadline != turns.stepDeadline()) {
      deadline = turns.stepDeadline();
      deadlineTime = lastTime + deadline - turns.now();
    }
    return deadlineTime;
  }

  @Override
  void start(boolean resumed, Moment now) {
    turns(now).start(resumed, now.steady());
  }

  @Override
  void tick(Moment now) {
    turns(now).tick(now.steady());
  }

  @Override
  long deadline(Moment now) {
    return requireNonNull(live).nextDeadline();
  }

  @Override
  void handle(long connection, Request request, Moment now) {
    turns(now).handle(connection, request, now.steady());
  }

  @Override
  public void advance(int step, Moment now) {
    checkStep(step, terms().scenario().steps() + 1);
    turns(now).advance(step, now.steady());
  }

  @Override
  public int stepAt(String time, @Nullable String zone) {
    return stepAt(terms().scenario(), time, zone != null ? zone : terms().rules().zone());
  }

  static int stepAt(Scenario scenario, String time, @Nullable String zone) {
    double moment = Times.parse(time, scenario.clock(), zone == null ? null : Times.zone(zone));
    return new Timetable(scenario).stepAt(moment);
  }

  @Override
  void close(Moment now) {
    turns(now).close(now.steady());
  }

  @Override
  Answer.Status status(boolean brief) {
    return Answer.Status.of(
        log, secret, clockEndsAt(), lastBelief(requireNonNull(live).belief()), brief);
  }

  @Override
  Answer.Opening opening() {
    OptionalDouble guarantee = new MechanismFactory(terms().plan()).guarantee(terms().mechanism());
    return Answer.Opening.of(
        head(),
        terms(),
        guarantee.isPresent() ? guarantee.getAsDouble() : null,
        terms().rules().seats() ? secret.seats(steps()) : List.of(),
        List.of());
  }

  void release(Moment now) {
    BadInput.unless(
        terms().rules().manualStart(),
        "this market has no manual start; its clocks run from the first arrival");
    turns(now).release(now.steady());
  }

  Answer.Seat seat(String seat) {
    int step = terms().rules().seats() ? secret.stepOfSeat(seat) : 0;
    Notice.Refusal obstacle = BuyerRequests.checkSeat(ledger, step);
    return new Answer.Seat(step, obstacle == null ? null : obstacle.error());
  }

  Answer.Preview preview(Moment now) {
    if (closed()) {
      throw new Refusal(409, "closed", "the market has closed, so no buyer comes next");
    }

    return new Answer.Preview(
        ledger.step(),
        ById.amounts(turns(now).preview(), terms().scenario()),
        ledger.offer() != null);
  }

  Answer.Explanation explain(int step) {

    Scenario scenario = terms().scenario();
    checkStep(step, Math.min(ledger.step(), scenario.steps()));
    if (factory == null) {
      factory = new MechanismFactory(terms().plan());
    }
    Stock stock = stockAt(step);
    Amounts shadow = factory.chances(terms().mechanism(), step, stock);
    return new Answer.Explanation(
        step,
        terms().mechanism().algorithm().shadows(),
        ById.amounts(shadow, scenario),
        ById.units(stock::units, scenario),
        Map.of());
  }

  /** A copy of the sales, if the mechanism learns from them. */
  List<Sale> salesThatTeach() {
    return terms().mechanism().algorithm().learns() ? List.copyOf(ledger.sales()) : List.of();
  }

  Stock stockAt(int step) {
    return ledger.stockAt(step);
  }

  private static void checkStep(int step, int last) {
    BadInput.unless(step >= 1 && step <= last, "the step must be from 1 to " + last);
  }
}
