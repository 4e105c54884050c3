package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BadInput;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.ShopCheckpoint;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;

/** Saves a large shop's state once for each plan, and takes a shop up from there. */
final class ShopCheckpoints {
  /** A shorter log is read whole, which also checks all of it. */
  private static final long LEAST_CHARACTERS = 200_000;

  /** Beyond this, a checkpoint would cost about as much as the log that it saves reading. */
  private static final int MOST_RECORDS = 200_000;

  private static final int MOST_BYTES = 64 << 20;

  /** The memory that writing or reading one takes, for each of its bytes. */
  private static final int WORKING_BYTES = 20;

  private final RuntimeContext runtime;

  ShopCheckpoints(RuntimeContext runtime) {
    this.runtime = runtime;
  }

  /** It is called between the shop's batches. */
  void review(ShopMachine shop, MarketRunner runner) {
    // A checkpoint lacks the sales' steps and prices, which a mechanism that learns needs.
    if (shop.closed()
        || shop.terms().mechanism().algorithm().learns()
        || shop.checkpointedPlan == shop.plans()
        || shop.checkpointing
        || (shop.checkpointedPlan == 0 && shop.log().characters() < LEAST_CHARACTERS)
        || shop.log().ledger().records() > MOST_RECORDS) {
      return;
    }
    shop.checkpointedPlan = shop.plans();
    shop.checkpointing = true;
    long recordBytes = shop.log().ledger().recordBytes();
    var copy = new ShopCheckpoint.Copy(shop.log(), shop.shop().mechanism());
    runtime
        .workers()
        .run(
            Workers.Kind.READING,
            Promise.promise().future(),
            job -> {
              job.needs(TextMemory.toWrite(copy.plan().terms().plan()) + 2.0 * recordBytes);
              return copy.write();
            })
        .compose(
            bytes ->
                bytes.length > MOST_BYTES
                    ? Future.<Void>failedFuture("it is too large")
                    : runtime.ask(
                        journal -> journal.saveCheckpoint(shop.id(), shop.secret.salt(), bytes)))
        .onComplete(
            saved -> {
              shop.checkpointing = false;
              if (saved.succeeded()) {
                ServerLog.info(
                    "market %s has a checkpoint at event %s",
                    shop.id(), copy.state().place().events());
              } else if (runner.trading()) {
                ServerLog.warn(
                    "market %s has no new checkpoint, so a restart will be slower: %s",
                    shop.id(), saved.cause().getMessage());
              }
            });
  }

  /**
   * The shop as its checkpoint and the lines after it leave it; empty if its whole log must be
   * read.
   */
  Future<Optional<Machine>> restore(String market, Secret secret, TradeMemory memory) {
    return runtime
        .ask(journal -> journal.checkpoint(market))
        .compose(
            saved ->
                saved.isEmpty()
                    ? Future.succeededFuture(Optional.empty())
                    : runtime.readJournal(
                        job -> restore(market, secret, saved.get(), memory, job)));
  }

  private Optional<Machine> restore(
      String market, Secret secret, byte[] saved, TradeMemory memory, Workers.Job job) {
    job.needs((double) WORKING_BYTES * saved.length);
    ShopCheckpoint checkpoint;
    try {
      checkpoint = ShopCheckpoint.read(saved, runtime.pricings()::share);
    } catch (IOException | BadInput unusable) {
      ServerLog.warn(
          "market %s is read from its whole log, as its checkpoint cannot be used", market);
      return Optional.empty();
    }
    EventLog<ShopEvent, ShopLedger> log = checkpoint.log();
    List<String> last = runtime.journal().read(market, log.events(), 1).join();
    if (last.isEmpty()
        || !checkpoint.wasTakenAt(last.get(0))
        || !log.ledger().isCommittedTo(secret)) {
      return Optional.empty();
    }
    var shop = new ShopMachine(checkpoint, secret);
    memory.reading(shop);
    runtime
        .lines(market, log.events() + 1, job)
        .forEach(
            line -> {
              log.read(line);
              memory.reading(shop);
            });
    return Optional.of(shop);
  }
}
