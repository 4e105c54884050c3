package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.BuyerMessages;
import stoa.internal.market.BadInput;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.VisitConnections;

/**
 * Runs one market in turns: do the errands that have gathered, write their events, and only then
 * deliver their notices.
 *
 * <p>Memory runs ahead of the journal for the length of a turn. If the write fails, the state is
 * thrown away and read back, so a full disk, a lost database and a rival owner are all one case.
 */
final class MarketRunner {
  private static final Logger LOG = System.getLogger("stoa");
  private static final int MOST_ERRANDS = 128;
  private static final int MOST_QUICK_EDGES = 100;
  private static final long FIRST_RETRY_MS = 125;
  private static final long LAST_RETRY_MS = 2000;
  private static final long LINGER_MS = 2000;

  /** Hears what becomes of a market. */
  interface Owner {
    void traded(LoggedAuction.Turn turn);

    /** The host has nothing left to do and nobody connected. */
    void idle(String market);

    /** Another server has written to the market. */
    void fenced(String market);
  }

  private final String id;
  private final RuntimeContext venue;
  private final Owner owner;
  private final VisitConnections attendance = new VisitConnections();
  private final Map<Long, BuyerConnection> lines = new HashMap<>();
  private final Queue<Command> errands = new ArrayDeque<>();
  private final DeadlineTimer alarm;
  private @Nullable LoggedAuction market;
  private @Nullable Mechanism mechanism;
  private @Nullable MechanismFactory catalog;
  private @Nullable Rejection outage;
  private long retryMs = FIRST_RETRY_MS;
  private boolean slowToPrice;
  private boolean busy;
  private boolean stopped;

  MarketRunner(String id, RuntimeContext venue, Owner owner) {
    this.id = id;
    this.venue = venue;
    this.owner = owner;
    this.alarm = new DeadlineTimer(venue.vertx(), this::wake);
  }

  /** Whether the market is in memory and open. */
  boolean trading() {
    return market != null && !market.ledger().closed();
  }

  void adopt(OpenedMarket opened) {
    begin(opened, false);
  }

  /** Reads the market from the journal, unless that is done or under way. */
  void recover() {
    if (market == null && !busy && outage == null) {
      load();
    }
  }

  Future<String> ask(Query query) {
    var errand = new OperatorCommand(query, this::catalog);
    enqueue(errand);
    return errand.answer();
  }

  void submit(BuyerConnection line, Request request, Runnable done) {
    if (request instanceof Request.Disconnect) {
      lines.remove(line.id());
      if (market == null && !busy) {
        // No reason to read a log back.
        attendance.detach(line.id());
        done.run();
        drain();
        return;
      }
    } else {
      lines.put(line.id(), line);
    }
    enqueue(new BuyerCommand(line, request, done, attendance));
  }

  /** Gives the market up. A turn that is being written still ends as usual. */
  void stop() {
    stopped = true;
    alarm.cancel();
    if (!busy) {
      refuseAll(moved());
    }
  }

  private static Rejection moved() {
    return Rejection.unavailable("this server is stopping, or handing the market to another");
  }

  private MechanismFactory catalog(Plan plan) {
    if (catalog == null) {
      catalog = new MechanismFactory(plan);
    }
    return catalog;
  }

  private void enqueue(Command errand) {
    errands.add(errand);
    drain();
  }

  private void drain() {
    if (busy) {
      return;
    }
    if (stopped || outage != null) {
      refuseAll(requireNonNullElse(outage, moved()));
    } else if (errands.isEmpty()) {
      alarm.setBy(
          trading() ? requireNonNull(market).nextDeadline() : RuntimeContext.now() + LINGER_MS);
    } else if (market == null) {
      load();
    } else {
      var taken = new ArrayList<Command>();
      while (taken.size() < MOST_ERRANDS && !errands.isEmpty()) {
        taken.add(errands.remove());
      }
      takeTurn(market, taken);
    }
  }

  private void wake() {
    if (outage != null) {
      outage = null;
      load();
    } else if (busy) {
      return;
    } else if (trading()) {
      long now = RuntimeContext.now();
      enqueue(live -> live.at(System.currentTimeMillis()).tick(now));
    } else {
      market = null;
      mechanism = null;
      catalog = null;
      if (lines.isEmpty()) {
        owner.idle(id);
      }
    }
  }

  private void load() {
    busy = true;
    Mechanism known = mechanism;
    venue
        .header(id)
        .compose(header -> venue.readLog(id, log -> Recovery.read(log, header.secret(), known)))
        .onComplete(opened -> begin(opened, true), failure -> fail(List.of(), List.of(), failure));
  }

  private void begin(OpenedMarket opened, boolean resumed) {
    busy = false;
    if (stopped) {
      drain();
      return;
    }
    mechanism = opened.mechanism();
    Edges edges = opened.ledger().terms().plan().edges();
    slowToPrice =
        edges.widest() > MOST_QUICK_EDGES || (mechanism.withdraws() && edges.columns() > 10_000);
    market =
        new LoggedAuction(
            opened.chain(),
            opened.ledger(),
            opened.secret(),
            mechanism,
            attendance,
            venue.capacity().waiting());
    takeTurn(market, List.of(new Start(opened.ledger(), resumed)));
  }

  /** The first turn of a market that has come into memory. */
  private record Start(Ledger ledger, boolean resumed) implements Command {
    @Override
    public void run(LoggedAuction market) {
      market.at(System.currentTimeMillis()).start(resumed, RuntimeContext.now());
    }

    @Override
    public void succeed() {
      if (resumed && !ledger.closed()) {
        LOG.log(
            Level.INFO, "market " + ledger.terms().market() + " resumed at step " + ledger.step());
      }
    }
  }

  private record Outcome(LoggedAuction.Turn turn, Journal.@Nullable Summary summary) {}

  private void takeTurn(LoggedAuction live, List<Command> taken) {
    busy = true;
    Callable<Outcome> play =
        () -> {
          taken.forEach(errand -> errand.run(live));
          LoggedAuction.Turn turn = live.endTurn();
          boolean closing = live.ledger().closed() && !turn.lines().isEmpty();
          return new Outcome(
              turn, closing ? new Journal.Summary(live.status(false), live.status(true)) : null);
        };
    if (slowToPrice || taken.stream().anyMatch(Command::slow)) {
      venue
          .context()
          .executeBlocking(play, false)
          .onComplete(
              outcome -> commit(live, taken, outcome), failure -> fail(taken, List.of(), failure));
      return;
    }
    Outcome outcome;
    try {
      outcome = play.call();
    } catch (Exception | OutOfMemoryError failure) {
      fail(taken, List.of(), failure);
      return;
    }
    commit(live, taken, outcome);
  }

  private void commit(LoggedAuction live, List<Command> taken, Outcome outcome) {
    LoggedAuction.Turn turn = outcome.turn();
    if (turn.lines().isEmpty()) {
      deliver(live, taken, outcome);
      return;
    }
    venue
        .ask(
            journal ->
                journal.append(
                    new Journal.Batch(id, turn.first(), turn.lines(), null, outcome.summary())))
        .onComplete(
            written -> deliver(live, taken, outcome),
            // Buyers have heard of an outage once; each try at ending it need not tell them again.
            failure ->
                fail(
                    taken, taken.get(0) instanceof Start ? List.of() : turn.deliveries(), failure));
  }

  private void deliver(LoggedAuction live, List<Command> taken, Outcome outcome) {
    Ledger ledger = live.ledger();
    for (LoggedAuction.Delivery delivery : outcome.turn().deliveries()) {
      send(
          delivery.connection(), BuyerMessages.write(delivery.notice(), ledger.terms().scenario()));
    }
    owner.traded(outcome.turn());
    if (outcome.summary() != null) {
      LOG.log(
          Level.INFO,
          "market "
              + id
              + " closed: "
              + ledger.sales().size()
              + " sold for "
              + Money.text(ledger.revenue()));
    }
    taken.forEach(Command::succeed);
    retryMs = FIRST_RETRY_MS;
    busy = false;
    drain();
  }

  private void fail(
      List<Command> taken, List<LoggedAuction.Delivery> undelivered, Throwable failure) {
    market = null;
    alarm.cancel();
    boolean fenced = failure instanceof Journal.Conflict;
    boolean damaged = failure instanceof BrokenLog || failure instanceof BadInput;
    Rejection rejection =
        fenced ? moved() : damaged ? Rejection.damaged(failure) : Rejection.of(failure);
    outage = rejection;
    // Those who asked for nothing may still have been about to hear something.
    Set<Long> told = new HashSet<>();
    taken.forEach(
        errand -> {
          errand.fail(rejection);
          if (errand instanceof BuyerCommand buyer) {
            told.add(buyer.line().id());
          }
        });
    undelivered.stream()
        .map(LoggedAuction.Delivery::connection)
        .filter(told::add)
        .map(lines::get)
        .filter(Objects::nonNull)
        .toList()
        .forEach(line -> line.refuse(rejection));
    refuseAll(rejection);
    busy = false;
    if (stopped) {
      return;
    }
    if (rejection.status() == 404) {
      owner.idle(id);
    } else if (damaged) {
      LOG.log(
          Level.ERROR,
          "market " + id + " is damaged and has been set aside: " + failure.getMessage());
    } else {
      alarm.setBy(RuntimeContext.now() + retryMs);
      retryMs = Math.min(2 * retryMs, LAST_RETRY_MS);
      if (fenced) {
        owner.fenced(id);
      }
    }
  }

  private void refuseAll(Rejection rejection) {
    while (!errands.isEmpty()) {
      errands.remove().fail(rejection);
    }
  }

  private void send(long connection, String message) {
    BuyerConnection line = lines.get(connection);
    if (line != null) {
      line.send(message);
    }
  }
}
