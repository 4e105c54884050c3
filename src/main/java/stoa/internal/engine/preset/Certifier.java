package stoa.internal.engine.preset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.MeanBound;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.Takings;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Learner;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/**
 * Certifies one mechanism on its market: by summing over every stock where that is cheap, and else
 * by a {@link MeanBound} on runs that took no part in building or choosing it. The effort depends
 * on the market alone, so every machine gives the same certificate.
 */
public final class Certifier {
  public static final double RISK = 1e-9;

  public static final int MOST_RUNS = 1_000_000;
  private static final double EXACT_WORK = 5e6;

  /** A fraction of a second of runs, in the units of {@link #workOfRun}. */
  private static final double SAMPLED_WORK = 1e7;

  /** They show about 0.84 of the mean, which is mostly enough for the paper's guarantee. */
  private static final int FIRST_RUNS = 200;

  private static final int LEAST_RUNS = 30;
  private static final int MOST_RUNS_UNASKED = 10_000;

  /** Covers the rounding in an exact sum. */
  private static final double MARGIN = 1 - 1e-12;

  private final MechanismFactory factory;
  private final Plan plan;
  private final Scenario scenario;
  private final BuiltMechanism built;
  private final Policy policy;
  private final double risk;

  /** Shares of the LP bound on welfare: the paper's, and what is proved for this mechanism. */
  private final OptionalDouble promised;

  private final double proved;

  public Certifier(MechanismFactory factory, BuiltMechanism built) {
    this(factory, built, RISK);
  }

  public Certifier(MechanismFactory factory, BuiltMechanism built, double risk) {
    this.factory = factory;
    this.built = built;
    this.risk = risk;
    plan = factory.plan();
    scenario = plan.scenario();
    policy = new Policy.Posted(built.preset().name(), built.mechanism());
    promised = factory.pivotalGuarantee();
    // In the paper's model the best online policy does no worse than pivotal.
    boolean optimal = built.preset().algorithm() == Algorithm.PHILOSOPHER && scenario.isPlain();
    proved = (optimal ? promised : factory.guarantee(built.preset())).orElse(0);
  }

  /** What is known of the mean of each objective. */
  private record Evidence(double welfare, double revenue, long runs) {}

  public ShareCertificate certify() {
    return certificate(evidence(affordableRuns()));
  }

  /** From this many runs, even where an exact sum would be cheap. */
  public ShareCertificate certify(int runs) {
    BadInput.unlessWithin("the number of runs", runs, 1, MOST_RUNS);
    return certificate(sample(runs));
  }

  private ShareCertificate certificate(Evidence evidence) {
    double bound = built.bound().orElseGet(factory::bound);
    double welfare = Math.max(evidence.welfare(), MARGIN * proved * plan.upperBound());
    double atLeast = scenario.objective() == Objective.WELFARE ? welfare : evidence.revenue();
    return new ShareCertificate(
        built.preset().name(),
        scenario.objective(),
        Math.min(atLeast, bound),
        bound,
        evidence.runs(),
        evidence.runs() == 0 ? 0 : risk,
        promised.isPresent() && (isProved() || shows(evidence)) ? promised.getAsDouble() : null);
  }

  /** Whether it gets the welfare that {@code pivotal} is proved to, where there is such a proof. */
  boolean keepsGuarantee() {
    if (promised.isEmpty()) {
      return false;
    }
    if (isProved()) {
      return true;
    }
    Evidence first = evidence(Math.min(FIRST_RUNS, affordableRuns()));
    return shows(first)
        || (first.runs() > 0 && first.runs() < affordableRuns() && shows(sample(affordableRuns())));
  }

  private boolean isProved() {
    return proved >= promised.orElse(0);
  }

  private boolean shows(Evidence evidence) {
    return evidence.welfare() >= promised.orElse(0) * plan.upperBound();
  }

  private Evidence evidence(int runs) {
    var exact = new ExactEvaluation(plan.edges());
    if (exact.work() > EXACT_WORK || !exact.covers(policy)) {
      return sample(runs);
    }
    factory.progress().reached(0, "certificate");
    Takings takings = exact.evaluate(policy);
    return new Evidence(MARGIN * takings.welfare(), MARGIN * takings.revenue(), 0);
  }

  private Evidence sample(int runs) {
    var sampler = new Sampler(scenario, seed(), runs);
    var played = new ArrayList<Takings>();
    int batch = (int) Math.max(2, Math.min(10_000, SAMPLED_WORK / 10 / workOfRun()));
    for (int run = 0; run < runs; run += batch) {
      factory.progress().reached((double) run / runs, "certificate");
      sampler.byRun(List.of(policy), run, Math.min(runs, run + batch)).forEach(played::addAll);
    }
    return new Evidence(
        atLeast(played, Objective.WELFARE), atLeast(played, Objective.REVENUE), runs);
  }

  /** The first runs count by themselves too, so that more runs never take a guarantee away. */
  private double atLeast(List<Takings> played, Objective figure) {
    double[] samples = played.stream().mapToDouble(run -> Math.max(0, run.of(figure))).toArray();
    return Math.max(
        MeanBound.atLeast(samples, risk),
        MeanBound.atLeast(Arrays.copyOf(samples, Math.min(FIRST_RUNS, samples.length)), risk));
  }

  private int affordableRuns() {
    boolean guaranteeAtStake = scenario.objective() == Objective.WELFARE && !isProved();
    double runs = Math.min(MOST_RUNS_UNASKED, SAMPLED_WORK / workOfRun());
    return Math.max(guaranteeAtStake ? FIRST_RUNS : LEAST_RUNS, (int) runs / 100 * 100);
  }

  /** A table is read for the items that the buyer wants. Other mechanisms price the whole step. */
  private double workOfRun() {
    boolean table = RankedPrices.tableOf(built.mechanism()) != null;
    double work = 1 + scenario.items().size();
    if (built.mechanism() instanceof Learner learner) {
      work += learner.workOfRun();
    }
    for (DemandPeriod period : scenario.buyers()) {
      double arrival = 0;
      double ownItems = 0;
      double allItems = 0;
      for (BuyerType type : period.types()) {
        int items =
            type.values().size()
                + type.options().bundles().stream().mapToInt(each -> each.items().size()).sum();
        arrival += type.probability();
        ownItems += type.probability() * items;
        allItems += items;
      }
      work += period.repeat() * (1 + 4 * ownItems + (table ? 0 : arrival * allItems));
    }
    return work;
  }

  /** A fixed seed would let a scenario be tuned to its luck. */
  private long seed() {
    long seed = scenario.items().stream().mapToLong(Item::supply).reduce(1, Certifier::mix);
    for (DemandPeriod period : scenario.buyers()) {
      seed = mix(seed, period.repeat());
      for (BuyerType type : period.types()) {
        seed = mix(seed, Double.doubleToLongBits(type.probability()));
        seed = mix(seed, type.values().hashCode());
      }
    }
    return seed;
  }

  private static long mix(long seed, long next) {
    return 0x9E3779B97F4A7C15L * seed + next;
  }
}
