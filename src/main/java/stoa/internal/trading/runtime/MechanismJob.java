package stoa.internal.trading.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.MemoryEstimate;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;

/** Builds one mechanism on a worker, in the time and the memory that there are. */
final class MechanismJob {
  /** A mechanism, and the memory that it keeps with its plan. */
  record Built(BuiltMechanism mechanism, double bytes) {}

  private static final class TimeUp extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TimeUp() {
      super(null, null, false, false);
    }
  }

  private final Plan plan;
  private final Preset preset;
  private final int version;
  private final HeapBudget heap;
  private final HeapBudget.Claim claim;

  /** Unset until the first who waits for it has said. */
  private volatile long allowedMs = Long.MIN_VALUE;

  MechanismJob(Plan plan, Preset preset, int version, HeapBudget heap, HeapBudget.Claim claim) {
    this.plan = plan;
    this.preset = preset;
    this.version = version;
    this.heap = heap;
    this.claim = claim;
  }

  /** It goes on for as long as the most patient of those who wait for it allows. */
  void allow(long ms) {
    allowedMs = Math.max(allowedMs, ms);
  }

  Built run(Workers.Job job) {
    var memory = new MemoryEstimate(plan.edges());
    double tables = memory.mechanism(preset, version);
    claim.request(memory.plan() + tables, 0);
    Preset fitting = preset;
    if (preset.algorithm() == Algorithm.AUTO) {
      fitting = memory.withCandidatesIn(preset, (double) heap.room() + tables);
      double all = fitting.candidates().stream().mapToDouble(memory::candidate).sum();
      job.borrow(all - tables);
      tables = all;
    }
    if (tables > Workers.SMALL_BYTES) {
      job.large();
    }
    var factory = new MechanismFactory(plan).reporting((share, note) -> check(job));
    BuiltMechanism built;
    try {
      built = factory.build(fitting, version);
    } catch (TimeUp late) {
      built = firstReady(factory, fitting);
    }
    if (fitting.candidates().size() < preset.candidates().size()) {
      ServerLog.warn("the heap had no room for some of auto's candidates for %s", name());
    }
    return new Built(built, memory.plan() + memory.kept(built));
  }

  private void check(Workers.Job job) {
    job.check();
    if (allowedMs != Long.MIN_VALUE && job.elapsedMs() > allowedMs) {
      throw new TimeUp();
    }
  }

  /** Out of time, {@code auto} takes its first candidate that is built or takes no time to. */
  private BuiltMechanism firstReady(MechanismFactory factory, Preset late) {
    boolean revenue = plan.scenario().objective() == Objective.REVENUE;
    var candidates = new ArrayList<>(late.candidates());
    candidates.removeIf(each -> !each.algorithm().isSafeFor(plan.scenario().objective()));
    candidates.sort(Comparator.comparing(each -> revenue && !each.algorithm().aimsAtRevenue()));
    for (Preset candidate : candidates) {
      try {
        BuiltMechanism built = factory.build(candidate);
        ServerLog.warn(
            "auto ran out of time for %s, and took %s", name(), Names.plain(candidate.name()));
        return built;
      } catch (TimeUp | Inapplicable unready) {
        // The next may do.
      }
    }
    throw new Refusal(
        422,
        "too_slow",
        Names.plain(late.name())
            + " was not ready within --max-plan-seconds; raise that limit, or use a quicker"
            + " mechanism such as pivotal");
  }

  private String name() {
    return Names.quote(plan.scenario().name());
  }
}
