package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.VisitConnections;

/**
 * Runs one market in batches: do the commands that have gathered, write their events, and only then
 * deliver their notices.
 *
 * <p>Memory runs ahead of the journal for the length of a batch. If the write fails, the state is
 * thrown away and read back, so a full disk, a lost database and a rival owner are all one case.
 */
final class MarketRunner {
  private static final int MOST_COMMANDS = 128;

  private static final long LINGER_MS = 2000;

  /** How long a market that the heap has no room for is refused before it is tried again. */
  private static final long HEAP_SHORT_MS = 5000;

  /**
   * Hears what becomes of a market.
   *
   * @param committed a batch is in the journal
   * @param idle the runner has nothing left to do and nobody connected
   * @param fenced another server has written to the market
   */
  record Owner(
      BiConsumer<Machine, EventLog.Batch> committed,
      Consumer<String> idle,
      Consumer<String> fenced) {}

  private final String id;
  private final RuntimeContext runtime;
  private final Owner owner;
  private final VisitConnections visits = new VisitConnections();
  private final Map<Long, BuyerConnection> connections = new HashMap<>();
  private final Queue<Command> commands = new ArrayDeque<>();
  private final Backoff backoff = new Backoff(125, 2000);
  private final DeadlineTimer timer;
  private final Recovery recovery;
  private final TradeMemory memory;
  private @Nullable Machine market;
  private @Nullable Refusal outage;

  private boolean awaited;
  private boolean heapShort;
  private boolean tooLargeToRead;
  private boolean busy;
  private boolean stopped;

  MarketRunner(String id, RuntimeContext runtime, Owner owner) {
    this.id = id;
    this.runtime = runtime;
    this.owner = owner;
    this.timer = new DeadlineTimer(runtime.vertx(), this::wake);
    this.recovery = new Recovery(id, runtime);
    this.memory = new TradeMemory(runtime.pricings().heap());
  }

  /** Whether the market is in memory and open. */
  boolean trading() {
    return market != null && !market.closed();
  }

  /** The market, if it is in memory. A batch may be under way on another thread. */
  @Nullable Machine machine() {
    return stopped ? null : market;
  }

  /** Whether it is being taken up, and neither trades yet nor has been set aside. */
  boolean recovering() {
    return awaited;
  }

  /** Whether its log did not fit the heap at the last try, so that it cannot even be closed. */
  boolean tooLargeToRead() {
    return tooLargeToRead;
  }

  void adopt(Machine opened) {
    busy = true;
    recovery
        .price(opened)
        .onComplete(
            priced -> begin(opened, priced, false), failure -> fail(List.of(), List.of(), failure));
  }

  /** Takes the market up, unless that is done or under way, and answers once its log is read. */
  Future<?> recover() {
    awaited |= market == null && (outage == null || outage.temporary());
    return market == null && !busy && outage == null && !stopped
        ? load()
        : Future.succeededFuture();
  }

  <A extends Answer> Future<A> ask(Query<A> query) {
    return run(new OperatorCommand<>(query::answer, query.slow(), query.ends()));
  }

  <A> Future<A> run(OperatorCommand<A> command) {
    enqueue(command);
    return command.answer();
  }

  /** Holds the mechanism of a later plan, which the journal has, in place of the last. */
  void keep(Pricings.Lease lease, int plan) {
    recovery.replace(lease, plan);
    if (stopped || !trading()) {
      recovery.release();
    }
  }

  void submit(BuyerConnection buyer, Request request, Runnable done) {
    if (request instanceof Request.Disconnect) {
      connections.remove(buyer.id());
      if (market == null && !busy) {
        // No reason to read a log back.
        visits.detach(buyer.id());
        done.run();
        drain();
        return;
      }
    } else {
      connections.put(buyer.id(), buyer);
    }
    enqueue(new BuyerCommand(buyer, request, done, visits, Moment.steadyNow()));
  }

  /** Gives the market up. A batch that is being written still ends as usual. */
  void stop() {
    stopped = true;
    memory.end();
    timer.cancel();
    recovery.release();
    if (market != null) {
      market.discarded(moved());
    }
    if (!busy) {
      refuseAll(moved());
    }
  }

  private static Refusal moved() {
    return Refusal.unavailable("this server is stopping, or handing the market to another");
  }

  private void enqueue(Command command) {
    commands.add(command);
    if (command.ends() && !recovery.priced()) {
      recovery.release();
      if (outage != null && outage.heapShort()) {
        outage = null;
        timer.cancel();
      }
    }
    drain();
  }

  private void drain() {
    if (busy) {
      return;
    }
    if (stopped || outage != null) {
      refuseAll(requireNonNullElse(outage, moved()));
    } else if (commands.isEmpty()) {
      timer.setBy(
          trading()
              ? requireNonNull(market).deadline(runtime.now())
              : Moment.steadyNow() + LINGER_MS);
    } else if (market == null) {
      load();
    } else {
      var taken = new ArrayList<Command>();
      while (taken.size() < MOST_COMMANDS && !commands.isEmpty()) {
        taken.add(commands.remove());
      }
      runBatch(market, taken);
    }
  }

  private void wake() {
    if (outage != null) {
      boolean retry = !outage.heapShort();
      outage = null;
      if (retry) {
        load();
      }
    } else if (busy) {
      return;
    } else if (trading()) {
      enqueue(new Tick(Moment.steadyNow()));
    } else {
      market = null;
      memory.release();
      if (connections.isEmpty()) {
        owner.idle().accept(id);
      }
    }
  }

  private Future<?> load() {
    busy = true;
    int asked = commands.size();
    Future<Machine> log =
        recovery
            .read(memory)
            .andThen(read -> tooLargeToRead = read.failed() && Refusal.isHeapShort(read.cause()));
    log.compose(
            read ->
                read.closed()
                        || stopped
                        || (commands.stream().anyMatch(Command::ends) && !recovery.priced())
                    ? Future.succeededFuture(Recovery.NOT_PRICED)
                    : recovery.price(read))
        .onComplete(
            mechanism -> begin(log.result(), mechanism, true),
            failure -> failToLoad(asked, failure));
    return log;
  }

  /**
   * A 404 goes only to those who asked before the journal was read: the market may have opened
   * since.
   */
  private void failToLoad(int asked, Throwable failure) {
    if (failure instanceof Refusal refusal && refusal.status() == 404 && commands.size() > asked) {
      for (int answered = 0; answered < asked; answered++) {
        commands.remove().fail(refusal);
      }
      busy = false;
      drain();
    } else {
      fail(List.of(), List.of(), failure);
    }
  }

  private void begin(Machine opened, Mechanism mechanism, boolean resumed) {
    busy = false;
    if (stopped) {
      drain();
      return;
    }
    opened.attach(mechanism, visits, runtime.limits());
    market = opened;
    var first = new ArrayList<Command>(List.of(new Start(opened, resumed, Moment.steadyNow())));
    if (!recovery.priced()) {
      // Nothing that could make an offer may come before the close.
      commands.stream().filter(Command::ends).forEach(first::add);
      commands.removeIf(Command::ends);
    }
    runBatch(market, first);
  }

  private record Tick(long arrived) implements Command {
    @Override
    public void run(Machine market, Moment now) {
      market.tick(now);
    }
  }

  /** The first batch of a market that has come into memory. */
  private record Start(Machine started, boolean resumed, long arrived) implements Command {
    @Override
    public void run(Machine market, Moment now) {
      market.start(resumed, now);
    }

    @Override
    public void succeed() {
      if (resumed && !started.closed()) {
        ServerLog.info("market %s resumed at step %s", started.id(), started.status(true).step());
      }
    }
  }

  private void runBatch(Machine live, List<Command> taken) {
    busy = true;
    if (live.slow() || taken.stream().anyMatch(Command::slow)) {
      runtime
          .offLoop(() -> BatchOutcome.play(live, taken, runtime))
          .onComplete(
              outcome -> commit(live, taken, outcome), failure -> fail(taken, List.of(), failure));
      return;
    }
    BatchOutcome outcome;
    try {
      outcome = BatchOutcome.play(live, taken, runtime);
    } catch (RuntimeException | OutOfMemoryError failure) {
      fail(taken, List.of(), failure);
      return;
    }
    commit(live, taken, outcome);
  }

  private void commit(Machine live, List<Command> taken, BatchOutcome outcome) {
    EventLog.Batch batch = outcome.batch();
    if (batch.lines().isEmpty()) {
      deliver(live, taken, outcome);
      return;
    }

    // Buyers have heard of an outage once; each try at ending it need not tell them again.
    List<EventLog.Delivery> due = taken.get(0) instanceof Start ? List.of() : batch.deliveries();
    outcome
        .write(live, runtime)
        .onComplete(written -> deliver(live, taken, outcome), failure -> fail(taken, due, failure));
  }

  private void deliver(Machine live, List<Command> taken, BatchOutcome outcome) {
    live.committed();
    memory.review(live);
    for (EventLog.Delivery delivery : outcome.batch().deliveries()) {
      BuyerConnection buyer = connections.get(delivery.connection());
      if (buyer != null) {
        buyer.send(delivery.notice());
      }
    }
    outcome.takings().count(runtime);
    owner.committed().accept(live, outcome.batch());
    if (outcome.summary() != null) {
      Answer.Status last = live.status(true);
      ServerLog.info(
          "market %s closed: %s sold for %s", id, last.sold(), Money.text(last.revenue()));
    }
    if (live.closed() && recovery.priced()) {
      // Its memory is free at once, though the market lingers.
      live.attach(Recovery.NOT_PRICED, visits, runtime.limits());
      recovery.release();
    }
    awaited = false;
    heapShort = false;
    taken.forEach(Command::succeed);
    backoff.reset();
    busy = false;
    drain();
  }

  private void fail(List<Command> taken, List<EventLog.Delivery> undelivered, Throwable failure) {
    memory.release();
    Machine lost = market;
    market = null;
    timer.cancel();
    boolean fenced = failure instanceof Journal.Conflict;
    boolean damaged =
        failure instanceof BrokenLog
            || failure instanceof BadInput
            || failure instanceof Journal.Corrupt;
    Refusal refusal = fenced ? moved() : damaged ? Refusal.damaged(failure) : Refusal.of(failure);
    outage = refusal;
    if (lost != null) {
      lost.discarded(refusal);
    }
    awaited &= refusal.temporary();
    // Those who asked for nothing may still have been about to hear something.
    Set<Long> told = new HashSet<>();
    taken.forEach(
        command -> {
          command.fail(refusal);
          if (command instanceof BuyerCommand asked) {
            told.add(asked.buyer().id());
          }
        });
    undelivered.stream()
        .map(EventLog.Delivery::connection)
        .filter(told::add)
        .map(connections::get)
        .filter(Objects::nonNull)
        .toList()
        .forEach(buyer -> buyer.refuse(refusal));
    refuseAll(refusal);
    busy = false;
    if (stopped) {
      return;
    }
    if (refusal.status() == 404) {
      owner.idle().accept(id);
    } else if (refusal.heapShort()) {
      if (!heapShort) {
        ServerLog.warn(
            "market %s cannot trade%s: %s",
            id, tooLargeToRead ? "" : ", and can only be closed", refusal.getMessage());
      }
      heapShort = true;
      timer.setBy(Moment.steadyNow() + HEAP_SHORT_MS);
    } else if (damaged) {
      recovery.release();
      ServerLog.error(
          "market " + id + " is damaged and has been set aside: " + failure.getMessage(), null);
    } else {
      timer.setBy(Moment.steadyNow() + backoff.nextMs());
      if (fenced) {
        ServerLog.warn("market %s was written to by another server", id);
        owner.fenced().accept(id);
      }
    }
  }

  private void refuseAll(Refusal refusal) {
    while (!commands.isEmpty()) {
      commands.remove().fail(refusal);
    }
  }
}
