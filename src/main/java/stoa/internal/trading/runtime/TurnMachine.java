package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.mechanism.PriceReason;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.MemoryEstimate;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Times;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Timetable;
import stoa.internal.trading.log.LogReader;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.OpenedMarket;
import stoa.internal.trading.turns.BuyerRequests;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/** A market of turns, as a runner drives it. */
final class TurnMachine implements Machine {
  private static final int MOST_QUICK_EDGES = 100;

  private OpenedMarket opened;
  private @Nullable LoggedAuction live;
  private @Nullable MechanismFactory factory;
  private boolean slow;

  TurnMachine(OpenedMarket opened) {
    this.opened = opened;
  }

  static Reader reader(Secret secret, UnaryOperator<Plan> share) {
    var log = new LogReader(share);
    return new Reader() {
      @Override
      public void read(String line) {
        if (log.read(line) instanceof Event.Opened first) {
          Recovery.checkSecret(secret, first.termsHash(), first.commitment());
        }
      }

      @Override
      public Machine machine() {
        return new TurnMachine(
            new OpenedMarket(log.chain(), log.ledger(), secret, Recovery.NOT_PRICED));
      }
    };
  }

  @Override
  public String id() {
    return opened.id();
  }

  @Override
  public Mode mode() {
    return Mode.TURNS;
  }

  @Override
  public Secret secret() {
    return opened.secret();
  }

  @Override
  public boolean closed() {
    return opened.ledger().closed();
  }

  @Override
  public Terms terms() {
    return opened.ledger().terms();
  }

  @Override
  public void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits) {
    opened = new OpenedMarket(opened.chain(), opened.ledger(), opened.secret(), mechanism);
    live = new LoggedAuction(opened, visits, limits.waiting());
    Edges edges = terms().plan().edges();
    slow = slowToPrice(edges) || (mechanism.withdraws() && edges.columns() > 10_000);
  }

  static boolean slowToPrice(Edges edges) {
    return edges.widest() > MOST_QUICK_EDGES;
  }

  @Override
  public boolean slow() {
    return slow;
  }

  private LoggedAuction live() {
    return requireNonNull(live);
  }

  private TurnMarket turns() {
    return live().at(System.currentTimeMillis());
  }

  @Override
  public void start(boolean resumed, long now) {
    turns().start(resumed, now);
  }

  @Override
  public void tick(long now) {
    turns().tick(now);
  }

  @Override
  public long nextDeadline() {
    return live().nextDeadline();
  }

  @Override
  public void handle(long connection, Request request, long now) {
    turns().handle(connection, request, now);
  }

  @Override
  public void advance(int step, long now) {
    Query.checkStep(step, terms().scenario().steps() + 1);
    turns().advance(step, now);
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
  public void close(long now) {
    turns().close(now);
  }

  @Override
  public LoggedAuction.Turn drain() {
    return live().drain();
  }

  @Override
  public Answer.Status status(boolean brief) {
    return Answer.Status.of(live(), brief);
  }

  @Override
  public Answer.Info info() {
    return new Answer.Info(
        Answer.Head.of(opened.ledger()),
        terms().scenario().itemIds(),
        terms().scenario().hasBundles());
  }

  @Override
  public Answer.Opening opening() {
    return Answer.Opening.of(live());
  }

  void release(long now) {
    BadInput.unless(
        terms().rules().manualStart(),
        "this market has no manual start; its clocks run from the first arrival");
    turns().release(now);
  }

  Answer.Seat seat(String seat) {
    int step = terms().rules().seats() ? opened.secret().stepOfSeat(seat) : 0;
    Notice.Refusal obstacle = BuyerRequests.checkSeat(opened.ledger(), step);
    return new Answer.Seat(step, obstacle == null ? null : obstacle.error());
  }

  Answer.Preview preview() {
    if (closed()) {
      throw new Refusal(409, "closed", "the market has closed, so no buyer comes next");
    }
    Ledger ledger = opened.ledger();
    return new Answer.Preview(
        ledger.step(), ById.amounts(turns().preview(), terms().scenario()), ledger.offer() != null);
  }

  Answer.Explanation explain(int step) {
    Ledger ledger = opened.ledger();
    Scenario scenario = terms().scenario();
    Query.checkStep(step, Math.min(ledger.step(), scenario.steps()));
    if (factory == null) {
      factory = new MechanismFactory(terms().plan());
    }
    Stock stock = ledger.stockAt(step);
    Amounts shadow = factory.chances(terms().mechanism(), step, stock);
    return new Answer.Explanation(
        step,
        ById.amounts(shadow, scenario),
        ById.units(stock::units, scenario),
        reasons(factory, step, stock));
  }

  private Map<String, PriceReason> reasons(MechanismFactory mechanisms, int step, Stock stock) {
    Preset preset = terms().mechanism();
    if (preset.algorithm() != Algorithm.FORECAST && preset.algorithm() != Algorithm.BID_PRICE) {
      return Map.of();
    }
    Mechanism mechanism = opened.mechanism();
    // A closed market has given its mechanism up, and only a small one may be built outside the
    // budget.
    if (!(mechanism instanceof Schedule)
        && new MemoryEstimate(terms().plan().edges()).mechanism(preset) <= Workers.SMALL_BYTES) {
      mechanism = mechanisms.build(preset, terms().servedPricing()).mechanism();
    }
    return mechanism instanceof Schedule schedule
        ? PriceReason.at(terms().scenario(), schedule, step, stock)
        : Map.of();
  }
}
