package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.BadInput;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Learner;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * Runs a market many times, on several threads. The runs are cut into blocks that do not depend on
 * the threads and merged in order, so one seed always gives the same figures.
 */
public record Sampler(
    ActualDemand actual,
    BuyerStrategy strategy,
    long seed,
    long runs,
    int threads,
    Progress progress) {
  private static final int BLOCKS = 200;
  private static final long PROPHET_WORK = 1_000_000_000;
  private static final double LEARNING_WORK = 5e8;
  private static final long LEAST_PROPHET_RUNS = 4;

  public Sampler {
    BadInput.unless(runs >= 1, "the number of runs must be at least 1");
    BadInput.unless(threads >= 1, "the number of threads must be at least 1");
  }

  public Sampler(
      Scenario scenario,
      BuyerStrategy strategy,
      long seed,
      long runs,
      int threads,
      Progress progress) {
    this(ActualDemand.asPlanned(scenario), strategy, seed, runs, threads, progress);
  }

  public Sampler(Scenario scenario, long seed, long runs) {
    this(
        scenario,
        BuyerStrategy.truthful(),
        seed,
        runs,
        Runtime.getRuntime().availableProcessors(),
        Progress.NONE);
  }

  public Sampler reporting(Progress listener) {
    return new Sampler(actual, strategy, seed, runs, threads, listener);
  }

  public Sampler facing(ActualDemand others) {
    return new Sampler(others, strategy, seed, runs, threads, progress);
  }

  /** The scenario that buyers are drawn from. */
  public Scenario scenario() {
    return actual.buyers();
  }

  /** As many runs as take a few seconds, up to {@code most}. */
  public static long affordableRuns(Edges edges, long most) {
    double size =
        1.0 + edges.columns() + edges.steps() + edges.items() + bundleWork(edges.scenario());
    return Math.min(most, Math.max(20, (long) (3e7 / size) / 10 * 10));
  }

  /** The same for policies of which some may learn, which costs a run far more than its buyers. */
  public static long affordableRuns(Edges edges, long most, List<Policy> policies) {
    double work = 1;
    for (Policy policy : policies) {
      if (policy instanceof Policy.Posted posted && posted.mechanism() instanceof Learner learner) {
        work += learner.workOfRun();
      }
    }
    return Math.min(
        affordableRuns(edges, most), Math.max(20, (long) (LEARNING_WORK / work) / 10 * 10));
  }

  /** Edges leave bundles out, and each of their items costs a run about as much as four edges. */
  private static double bundleWork(Scenario scenario) {
    double items = 0;
    for (DemandPeriod period : scenario.buyers()) {
      for (BuyerType type : period.types()) {
        for (BundleValue bundle : type.options().bundles()) {
          items += period.repeat() * type.probability() * bundle.items().size();
        }
      }
    }
    return 4 * items;
  }

  public Sample sample(List<Policy> policies, boolean withProphet) {
    return sample(policies, withProphet ? runs : 0);
  }

  /** As many runs of the prophet as take a few seconds, judged by the work of the first. */
  public long affordableProphetRuns() {
    return Math.min(
        runs, Math.max(LEAST_PROPHET_RUNS, PROPHET_WORK / (1 + sampledRun(0).hindsight().work())));
  }

  /** Samples the policies, and the prophet in this many of the runs, evenly spread. */
  public Sample sample(List<Policy> policies, long prophetRuns) {
    var total = new Sample(policies.size());
    inBlocks((from, to) -> block(policies, Math.min(runs, prophetRuns), from, to))
        .forEach(total::merge);
    return total;
  }

  /** The prophet's expected welfare from each item. */
  public double[] prophetByItem() {
    double[] mean = new double[scenario().items().size()];
    for (long run = 0; run < runs; run++) {
      progress.reached((double) run / runs, "");
      sampledRun(run).prophet().addWelfare(mean);
    }
    Arrays.setAll(mean, item -> mean[item] / runs);
    return mean;
  }

  /** How prices and stock move under one policy, over the first few runs. */
  public Timeline timeline(Policy policy) {
    long watched =
        Math.min(
            runs,
            Math.max(
                1,
                Math.min(
                    2000,
                    20_000_000 / (1L + scenario().steps()) / (1L + scenario().items().size()))));
    var timeline = new Timeline(scenario(), policy.name());
    for (long run = 0; run < watched; run++) {
      timeline.startRun();
      sampledRun(run).play(policy, timeline);
    }
    return timeline;
  }

  /** What each policy takes in each of the runs from {@code from} up to {@code to}. */
  public List<List<Takings>> byRun(List<Policy> policies, long from, long to) {
    return Parallel.map(
        Math.toIntExact(to - from),
        threads,
        at -> {
          SampledRun run = sampledRun(from + at);
          return policies.stream().map(policy -> run.play(policy, null)).toList();
        });
  }

  private SampledRun sampledRun(long run) {
    return new SampledRun(actual, strategy, seed, run);
  }

  private Sample block(List<Policy> policies, long prophetRuns, long from, long to) {
    var sample = new Sample(policies.size());

    Takings[] takings = new Takings[policies.size()];
    for (long run = from; run < to; run++) {
      SampledRun sampledRun = sampledRun(run);
      long start = System.nanoTime();
      for (int at = 0; at < takings.length; at++) {
        takings[at] = sampledRun.play(policies.get(at), null);
        long end = System.nanoTime();
        sample.addTime(at, end - start);
        start = end;
      }
      sample.addRun(takings);
      if (Math.floor((run + 1.0) * prophetRuns / runs)
          > Math.floor((double) run * prophetRuns / runs)) {
        sample.addProphet(sampledRun.hindsight());
      }
    }
    return sample;
  }

  private List<Sample> inBlocks(BiFunction<Long, Long, Sample> work) {
    int blocks = (int) Math.min(BLOCKS, runs);
    var done = new AtomicInteger();
    return Parallel.map(
        blocks,
        threads,
        block -> {
          Sample sample = work.apply(runs * block / blocks, runs * (block + 1) / blocks);
          progress.reached((double) done.incrementAndGet() / blocks, "");
          return sample;
        });
  }
}
