package stoa.internal.trading.turns;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Amounts;
import stoa.internal.market.Belief;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Learner;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Quote;
import stoa.internal.market.Withdrawal;

/**
 * One market's course: whose turn it is, what is posted, and when time runs out. {@link
 * BuyerRequests} takes the buyers' requests to it.
 *
 * <p>Every call carries the time, and the same calls always give the same events and notices. The
 * caller must make the events durable before it delivers the notices.
 */
public final class TurnMarket {
  public static final long NEVER = Long.MAX_VALUE;

  private final Ledger ledger;
  private final Rules rules;
  private final Secret secret;
  private final MarketDraws draws;
  private final Mechanism mechanism;
  private final InformedMechanism informed;
  private final VisitConnections connections;
  private final Listener<Event> listener;
  private final BuyerRequests requests;

  /** The waiting visits that have no connection, by when they lose their places. */
  private final Map<Visit, Long> absent = new LinkedHashMap<>();

  private long mostTradeBytes = Long.MAX_VALUE;
  private long now;

  /** When the standing offer was posted, or else when the present step fell due. */
  private long since;

  public TurnMarket(
      Ledger ledger,
      Secret secret,
      Mechanism mechanism,
      VisitConnections connections,
      int mostWaiting,
      Listener<Event> listener) {
    this.ledger = ledger;
    this.rules = ledger.terms().rules();
    this.secret = secret;
    this.draws = new MarketDraws(ledger.terms().scenario(), secret);
    this.mechanism = mechanism;
    this.informed = new InformedMechanism(ledger.terms().scenario(), mechanism);
    this.connections = connections;
    this.listener = listener;
    this.requests = new BuyerRequests(this, ledger, secret, connections, mostWaiting);
  }

  /** Turns new buyers away while the ledger's {@code tradeBytes} are this many. */
  public void limitTrade(long bytes) {
    mostTradeBytes = bytes;
  }

  boolean full() {
    return ledger.tradeBytes() >= mostTradeBytes;
  }

  /** The latest time that it has been told. */
  public long now() {
    return now;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Starts the clocks. A market that is {@code resumed} from its log gets fresh deadlines. */
  public void start(boolean resumed, long time) {
    now = time;
    since = time;
    if (ledger.closed()) {
      return;
    }
    if (resumed) {
      record(new Event.Resumed(ledger.terms().servedPricing()));
    }
    Visit holder = ledger.visitAt(ledger.step());
    if (holder != null && holder.step > 0) {
      report(holder);
    }
    ledger.queue().stream().filter(visit -> !present(visit)).forEach(this::markAbsent);
    proceed();
  }

  public void handle(long connection, Request request, long time) {
    tick(time);
    requests.handle(connection, request);
    proceed();
  }

  /** Nobody came for the steps before this one. A standing offer runs its course first. */
  public void advance(int step, long time) {
    tick(time);
    int target = Math.min(step, ledger.terms().scenario().steps() + 1);
    if (!ledger.closed() && target > Math.max(ledger.step(), ledger.advanceTo())) {
      record(new Event.Advanced(target));
      proceed();
    }
  }

  /** Lets a market with a manual start trade. Its clocks all begin now. */
  public void release(long time) {
    tick(time);
    if (ledger.held() && !ledger.closed()) {
      record(new Event.Started());
      since = now;
      absent.replaceAll((visit, unused) -> now + rules.deadlineMs());
      proceed();
    }
  }

  public void close(long time) {
    tick(time);
    if (!ledger.closed()) {
      record(new Event.Stopped());
      if (ledger.offer() != null) {
        settle(Bundle.NONE, Reason.CLOSED, null);
      }
      proceed();
    }
  }

  /** Lets time pass. */
  public void tick(long time) {
    now = Math.max(now, time);
    while (nextDeadline() <= now) {
      long stepDeadline = stepDeadline();
      if (stepDeadline > nextDeadline()) {
        leave(absent.keySet().iterator().next());
      } else if (ledger.offer() != null) {
        settle(Bundle.NONE, Reason.TIMEOUT, null);
      } else {
        skipThrough(ledger.step());
        // From the deadline and not from now, so that a late tick does not slow the market.
        since = stepDeadline;
      }
      proceed();
    }
  }

  /** When {@link #tick} next has something to do, or {@link #NEVER}. */
  public long nextDeadline() {
    return ledger.closed() || ledger.held()
        ? NEVER
        : Math.min(stepDeadline(), absent.isEmpty() ? NEVER : absent.values().iterator().next());
  }

  /** When the standing offer, or the wait for the step that is due, runs out; or {@link #NEVER}. */
  public long stepDeadline() {
    if (ledger.offer() != null) {
      return since + rules.deadlineMs();
    }
    return ledger.started() && rules.patienceMs() > 0 ? since + rules.patienceMs() : NEVER;
  }

  private void proceed() {
    if (ledger.closed() || ledger.offer() != null) {
      return;
    }
    if (!ledger.over() && ledger.advanceTo() > ledger.step()) {
      skipThrough(ledger.advanceTo() - 1);
    }
    if (ledger.over()) {
      record(new Event.Closed(secret, ledger.revenue()));
      ledger.queue().forEach(visit -> tell(visit, new Notice.Closed()));
      return;
    }
    Visit next = nextInLine();
    if (next != null) {
      offer(next.id, next.buyer);
    }
  }

  private @Nullable Visit nextInLine() {
    if (ledger.held()) {
      return null;
    }
    if (rules.seats()) {
      Visit holder = ledger.visitAt(ledger.step());
      return holder != null && present(holder) ? holder : null;
    }
    for (Visit visit : ledger.queue()) {
      if (present(visit)) {
        return visit;
      }
    }
    return null;
  }

  /** Gives a new visit the step that is due if it may have it, and a place in the queue if not. */
  void admit(String visit, String buyer, int seat) {
    if (!ledger.started()) {
      since = now;
    }
    if (!ledger.held() && ledger.offer() == null && (seat == 0 || seat == ledger.step())) {
      offer(visit, buyer);
    } else {
      record(new Event.Queued(visit, buyer, seat));
      report(requireNonNull(ledger.visit(visit)));
    }
  }

  /** Tells a visit's connection where it stands, or gives it the offer that was waiting for it. */
  void rejoin(Visit visit) {
    absent.remove(visit);
    if (ledger.closed() || ledger.offer() != null || !visit.equals(nextInLine())) {
      report(visit);
    }
  }

  private void report(Visit visit) {
    Event.Offered offer = ledger.offer();
    if (visit.result != null) {
      tell(visit, visit.result);
    } else if (ledger.closed()) {
      tell(visit, new Notice.Closed());
    } else if (offer != null && visit.step > 0) {
      tell(visit, Notice.Offer.of(offer, stepDeadline() - now, ledger));
    } else if (visit.seat > 0) {
      tell(visit, new Notice.Waiting(visit.seat - ledger.step()));
    } else {
      long before = ledger.queue().stream().takeWhile(other -> !other.equals(visit)).count();
      tell(visit, new Notice.Waiting((int) before + (offer == null ? 0 : 1)));
    }
  }

  /**
   * The prices of the standing offer, or else those that a buyer would get now. Nothing changes.
   */
  public Amounts preview() {
    Event.Offered standing = ledger.offer();
    return standing != null
        ? standing.prices()
        : ledger
            .quote(mechanismNow(), draws)
            .prices()
            .over(ledger.terms().scenario().listing().at(ledger.step()));
  }

  /** What its mechanism has learned, if it learns. */
  public @Nullable Belief belief() {
    return mechanismNow() instanceof Learner learner ? learner.belief() : null;
  }

  private Mechanism mechanismNow() {
    return informed.at(ledger.step(), ledger.sales());
  }

  private void offer(String visit, String buyer) {
    int step = ledger.step();
    Quote quote = ledger.quote(mechanismNow(), draws);
    var posted = PostedLottery.of(quote.lottery(), ledger.terms().scenario().listing().at(step));
    record(
        new Event.Offered(
            step,
            visit,
            buyer,
            posted,
            quote.ticket(),
            rules.deal() ? ledger.terms().deal(draws, step) : null));
    withdraw(step, quote.withdrawals());
    since = now;
    report(requireNonNull(ledger.visit(visit)));
  }

  void settle(Bundle items, Reason reason, @Nullable BuyerValues reported) {
    Event.Offered offer = requireNonNull(ledger.offer());
    record(
        new Event.Settled(
            offer.step(), items, offer.prices().asPrices().total(items), reason, reported));
    since = now;
    report(requireNonNull(ledger.visit(offer.visit())));
  }

  private void skipThrough(int last) {
    int first = ledger.step();
    for (int step = first; step <= last && mechanism.withdraws(); step++) {
      withdraw(step, draws.withdrawals(mechanism, step, ledger.stock()));
    }
    record(new Event.Skipped(ledger.step(), last));
    since = now;
    for (int step = first; step <= last && rules.seats(); step++) {
      Visit missed = ledger.visitAt(step);
      if (missed != null) {
        tell(missed, ErrorCode.SEAT_EXPIRED.because("step " + step + " has passed"));
        leave(missed);
      }
    }
  }

  /**
   * Takes a step's withdrawals, after skipping the steps before it so that events stay in order.
   */
  private void withdraw(int step, List<Withdrawal> units) {
    if (!units.isEmpty()) {
      if (step > ledger.step()) {
        record(new Event.Skipped(ledger.step(), step - 1));
      }
      record(new Event.Withdrawn(step, units));
    }
  }

  void leave(Visit visit) {
    absent.remove(visit);
    record(new Event.Left(visit.id));
  }

  void markAbsent(Visit visit) {
    absent.put(visit, now + rules.deadlineMs());
  }

  private boolean present(Visit visit) {
    return connections.ownerOf(visit.id) != null;
  }

  private void record(Event event) {
    ledger.apply(event);
    listener.record(event);
  }

  private void tell(Visit visit, Notice notice) {
    Long connection = connections.ownerOf(visit.id);
    if (connection != null) {
      tell(connection, notice);
    }
  }

  void tell(long connection, Notice notice) {
    listener.tell(connection, notice);
  }
}
