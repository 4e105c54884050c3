package stoa.internal.trading.runtime;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MemoryEstimate;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.preset.PricingVersions;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/**
 * Plans and mechanisms, each made once for all the markets that have the same content, within the
 * limits on time and memory. It knows nothing of how a market trades. Call it on the event loop.
 */
public final class Pricings {
  /** The solver leaves the rest of the time to the mechanism. */
  private static final double SOLVER_SHARE = 0.75;

  private static final int MOST_RECENT = 16;

  /** A plan, and the mechanism made from it. */
  public record Pricing(Plan plan, BuiltMechanism built) {}

  /** Plans are shared, so their identity stands for their content. */
  private record Key(Plan plan, Preset preset, int version) {
    /** The preset as a log has it, so that a new market shares with those that were read back. */
    Key {
      preset = preset.undescribed();
    }

    static Key latest(Plan plan, Preset preset) {
      return new Key(plan, preset, PricingVersions.forNewMarkets(preset.algorithm()));
    }
  }

  private final Workers workers;
  private final HeapBudget heap;
  private final long limitMs;
  private final SharedPlans plans = new SharedPlans();
  private final Map<Key, Entry> held = new HashMap<>();

  /** Small ones that nobody holds, for tournaments that open one market after another. */
  private final Cache<Key, MechanismJob.Built> recent;

  Pricings(Workers workers, HeapBudget heap, int planSeconds) {
    this.workers = workers;
    this.heap = heap;
    limitMs = 1000L * planSeconds;
    long room = heap.room() / 32;
    // Each also keeps a plan and a scenario alive, and a shop leaves one behind every day.
    double least = (double) room / MOST_RECENT;
    recent =
        Caffeine.newBuilder()
            .maximumWeight(room)
            .<Key, MechanismJob.Built>weigher((key, built) -> (int) Math.max(least, built.bytes()))
            .executor(Runnable::run)
            .build();
  }

  HeapBudget heap() {
    return heap;
  }

  private final class Entry {
    final List<Key> keys = new ArrayList<>();
    final HeapBudget.Claim claim = heap.claim();
    final Promise<Void> abandoned = Promise.promise();
    final MechanismJob job;
    final Future<MechanismJob.Built> built;
    int holders;

    Entry(Key key) {
      job = new MechanismJob(key.plan(), key.preset(), key.version(), heap, claim);
      MechanismJob.Built known = recent.getIfPresent(key);
      built =
          known != null
              ? Future.succeededFuture(known)
              : workers.run(Workers.Kind.PLANNING, abandoned.future(), job::run);
    }

    void register(Key key) {
      if (held.putIfAbsent(key, this) == null) {
        keys.add(key);
      }
    }

    /** Books what is kept. A job that still runs keeps its memory until it has stopped. */
    void settle() {
      if (holders == 0 || built.failed()) {
        keys.forEach(key -> held.remove(key, this));
        abandoned.tryComplete();
      }
      if (built.isComplete()) {
        claim.set(holders > 0 && built.succeeded() ? built.result().bytes() : 0);
      }
    }
  }

  /** A share in a pricing. The last to be released stops the work, or frees the memory. */
  public static final class Lease {
    private final Plan plan;
    private final Entry entry;
    private final Promise<Pricing> pricing = Promise.promise();
    private boolean released;

    private Lease(Plan plan, Entry entry) {
      this.plan = plan;
      this.entry = entry;
    }

    /** It fails if the lease is released first. */
    public Future<Pricing> pricing() {
      return pricing.future();
    }

    public void release() {
      if (!released) {
        released = true;
        entry.holders--;
        entry.settle();
        pricing.tryFail(Workers.givenUp());
      }
    }
  }

  /** The copy in use of a plan that was read back. Call it off the event loop. */
  Plan share(Plan plan) {
    return plans.share(plan);
  }

  /** The pricing for a shared plan that a market is committed to, however long it takes. */
  public Lease restore(Plan plan, Preset preset, int version) {
    return lease(new Key(plan, preset, version), Long.MAX_VALUE);
  }

  private Lease lease(Key key, long allowedMs) {
    Entry found = held.get(key);
    Entry entry = found != null ? found : new Entry(key);
    entry.holders++;
    entry.job.allow(allowedMs);
    if (found == null) {
      entry.register(key);
      entry.built.onComplete(unused -> finished(key, entry));
    }
    var lease = new Lease(key.plan(), entry);
    entry.built.onComplete(
        built -> lease.pricing.tryComplete(new Pricing(lease.plan, built.mechanism())),
        lease.pricing::tryFail);
    return lease;
  }

  private void finished(Key key, Entry entry) {
    if (entry.built.succeeded()) {
      if (key.preset().algorithm() == Algorithm.AUTO) {
        // A market's terms name what auto chose.
        entry.register(Key.latest(key.plan(), entry.built.result().mechanism().preset()));
      }
      if (entry.built.result().bytes() <= Workers.SMALL_BYTES) {
        recent.put(key, entry.built.result());
      }
    }
    entry.settle();
  }

  /** What is to be planned, and the memory that the sweep needs beyond what has been claimed. */
  private record Request(String key, Edges edges, double sweep, @Nullable Plan known) {}

  private record Planned(Plan plan, long tookMs) {}

  /**
   * Plans a scenario and builds a mechanism, within the time limit. The lease comes with its
   * pricing ready. The work stops if {@code abandoned} completes before then.
   */
  public Future<Lease> plan(Scenario scenario, Solver solver, Preset preset, Future<?> abandoned) {
    HeapBudget.Claim claim = heap.claim();
    return workers
        .run(Workers.Kind.READING, abandoned, job -> admit(scenario, solver, preset, claim))
        .compose(
            request ->
                request.known() != null
                    ? Future.succeededFuture(new Planned(request.known(), 0))
                    : workers.run(
                        Workers.Kind.PLANNING, abandoned, job -> solve(request, solver, job)))
        .andThen(unused -> claim.set(0))
        .compose(
            planned ->
                ready(
                    lease(Key.latest(planned.plan(), preset), limitMs - planned.tookMs()),
                    abandoned));
  }

  private static Future<Lease> ready(Lease lease, Future<?> abandoned) {
    abandoned.onComplete(
        unused -> {
          if (!lease.pricing().isComplete()) {
            lease.release();
          }
        });
    return lease.pricing().onFailure(unused -> lease.release()).map(lease);
  }

  /** Refuses what cannot fit before any time is spent on it. */
  private Request admit(Scenario scenario, Solver solver, Preset preset, HeapBudget.Claim claim) {
    String key = SharedPlans.requestKey(scenario, solver);
    Plan known = plans.find(key);
    if (known != null) {
      return new Request(key, known.edges(), 0, known);
    }
    var memory = new MemoryEstimate(new Edges(scenario));
    double mechanism = memory.mechanism(preset);
    // The sweep has ended before the mechanism needs its memory.
    double sweep = Math.max(0, memory.sweep() - mechanism);
    claim.request(memory.plan() + mechanism, Math.max(sweep, TextMemory.toWrite(scenario)));
    return new Request(key, memory.edges(), sweep, null);
  }

  private Planned solve(Request request, Solver asked, Workers.Job job) {
    Plan known = plans.find(request.key());
    if (known != null) {
      return new Planned(known, 0);
    }
    Edges edges = request.edges();
    job.needs(request.sweep());
    Solver solver = asked;
    double tableau = Planner.tableauBytes(asked, edges);
    if (asked == Solver.SIMPLEX) {
      if (Planner.tableauBytes(Solver.AUTO, edges) < tableau) {
        job.large();
      }
      job.borrow(tableau);
    } else if (tableau > Workers.SMALL_BYTES && !job.tryBorrow(tableau)) {
      solver = Solver.SWEEP;
    }
    var planner =
        new Planner(
            solver,
            Planner.DEFAULT_GAP,
            SOLVER_SHARE * limitMs / 1000,
            (share, note) -> job.check());
    Plan plan = planner.plan(edges);
    if (plan.gap() > Planner.DEFAULT_GAP) {
      ServerLog.warn(
          "the plan for %s missed its gap and reached %s",
          Names.quote(plan.scenario().name()), plan.gap());
    }
    return new Planned(plans.add(request.key(), plans.share(plan)), job.elapsedMs());
  }
}
