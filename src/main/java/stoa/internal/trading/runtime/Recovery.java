package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.game.GameCodec;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.LogSource;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.log.TurnCodec;
import stoa.internal.trading.turns.Terms;

/**
 * Brings one market into memory in two parts: its log, and then its mechanism, which may take far
 * longer and which a market that only has to close can do without.
 */
final class Recovery {
  static final Mechanism NOT_PRICED =
      (step, stock) -> {
        throw new BrokenInvariant("a market that was not priced made an offer");
      };

  private final String id;
  private final RuntimeContext runtime;
  private Pricings.@Nullable Lease lease;
  private int leasedPlan;

  /** Whether the market brought its mechanism with it. */
  private boolean stored;

  Recovery(String id, RuntimeContext runtime) {
    this.id = id;
    this.runtime = runtime;
  }

  /** The market as its log leaves it, with no mechanism yet. */
  Future<Machine> read(TradeMemory memory) {
    return runtime
        .header(id)
        .compose(
            header ->
                new ShopCheckpoints(runtime)
                    .restore(id, header.secret(), memory)
                    .compose(
                        shop ->
                            shop.map(Future::succeededFuture)
                                .orElseGet(
                                    () ->
                                        runtime.readLog(
                                            id, log -> read(log, header.secret(), memory)))));
  }

  /** A log being read, and the machine that follows it. */
  private record Reading(EventLog<?, ?> log, Machine machine) {
    static <E, L> Reading of(
        EventLog.Codec<E, L> codec, String first, Function<EventLog<E, L>, Machine> machine) {
      var log = new EventLog<>(codec);
      log.read(first);
      return new Reading(log, machine.apply(log));
    }
  }

  private Machine read(LogSource lines, Secret secret, TradeMemory memory) {
    var begun = new ArrayList<Reading>(1);
    lines.forEach(
        line -> {
          if (begun.isEmpty()) {
            begun.add(begin(line, secret));
            if (!begun.get(0).log().commitsTo(secret)) {
              throw new BrokenLog(1, "the stored secret is not the one committed to");
            }
          } else {
            begun.get(0).log().read(line);
            memory.reading(begun.get(0).machine());
          }
        });
    return begun.stream().findAny().orElseThrow(() -> new BrokenLog(1, "it is missing")).machine();
  }

  private Reading begin(String first, Secret secret) {
    UnaryOperator<Plan> share = runtime.pricings()::share;
    return switch (Mode.of(first)) {
      case TURNS -> Reading.of(new TurnCodec(share), first, log -> new TurnMachine(log, secret));
      case SHOP -> Reading.of(new ShopCodec(share), first, log -> new ShopMachine(log, secret));
      case GAME ->
          Reading.of(new GameCodec(secret, share), first, log -> new GameMachine(log, secret));
    };
  }

  /** The market's mechanism; or {@link #NOT_PRICED}, if {@link #release} comes first. */
  Future<Mechanism> price(Machine market) {
    Mechanism own = market.storedMechanism();
    stored = false;
    if (own != null) {
      release();
      stored = true;
      return Future.succeededFuture(own);
    }
    Terms terms = market.terms();
    if (leasedPlan != market.plans()) {
      release();
    }
    leasedPlan = market.plans();
    Pricings.Lease mine =
        lease != null
            ? lease
            : runtime.pricings().restore(terms.plan(), terms.mechanism(), terms.servedPricing());
    lease = mine;
    return mine.pricing()
        .map(pricing -> pricing.built().mechanism())
        .recover(
            failure -> {
              if (!mine.equals(lease)) {
                return Future.succeededFuture(NOT_PRICED);
              }
              release();
              // It applied when the market opened, and only the heap can have changed that.
              return Future.failedFuture(
                  failure instanceof Inapplicable
                      ? Refusal.heapShort(
                          "the server's heap is too small for this market's mechanism")
                      : failure);
            });
  }

  boolean priced() {
    return stored || (lease != null && lease.pricing().succeeded());
  }

  /** Keeps the mechanism of a later plan in place of the last. */
  void replace(Pricings.Lease later, int plan) {
    release();
    lease = later;
    leasedPlan = plan;
  }

  /** Lets the mechanism go, or stops waiting for it. */
  void release() {
    stored = false;
    Pricings.Lease held = lease;
    lease = null;
    if (held != null) {
      held.release();
    }
  }
}
