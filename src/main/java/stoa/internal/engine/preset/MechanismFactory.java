package stoa.internal.engine.preset;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.itemwise.IronedMarket;
import stoa.internal.engine.itemwise.RelaxedBound;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.mechanism.Discarding;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.engine.mechanism.RuledLists;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.shadow.Guarantee;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.Amounts;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Builds the mechanisms for one market, each once, and all from one plan. Not for several threads.
 */
public final class MechanismFactory {
  /** Fixed, so that a mechanism is the same in every command and after a restart. */
  static final long PLANNING_SEED = 0x5707A;

  private record Versioned(Preset preset, int pricing) {}

  private final Plan plan;
  private final Logarithm logarithm;
  private final Map<Scaling, Shadow> shadows = new HashMap<>();
  private final Map<Versioned, BuiltMechanism> built = new HashMap<>();
  private Progress progress = Progress.NONE;
  private @Nullable Philosopher philosopher;

  private @Nullable Inapplicable philosopherRefusal;
  private double bound = Double.NaN;

  public MechanismFactory(Plan plan) {
    this(plan, Logarithm.STRICT);
  }

  /** Only the check of an old log needs another logarithm. */
  public MechanismFactory(Plan plan, Logarithm logarithm) {
    this.plan = plan;
    this.logarithm = logarithm;
  }

  /** Tells a listener how each later job is going. The listener may throw to stop the job. */
  public MechanismFactory reporting(Progress listener) {
    progress = listener;
    return this;
  }

  Logarithm logarithm() {
    return logarithm;
  }

  Progress progress() {
    return progress;
  }

  /** The tightest certified bound on any online policy, for the scenario's objective. */
  public double bound() {
    if (Double.isNaN(bound)) {
      Scenario scenario = plan.scenario();
      // With single units the relaxation is the plan's own dual.
      boolean tighter =
          !scenario.isPlain() || scenario.items().stream().anyMatch(item -> item.supply() > 1);
      double least = Math.min(quickBound(), ironedBound());
      bound = tighter ? Math.min(least, RelaxedBound.of(plan, progress)) : least;
    }
    return bound;
  }

  /** Where no buyer links two items, {@link RelaxedBound} is exact for revenue without this. */
  private double ironedBound() {
    Scenario scenario = plan.scenario();
    if (scenario.objective() != Objective.REVENUE
        || !(scenario.hasBundles() || plan.edges().hasChoice())
        || !IronedMarket.differsFrom(scenario)) {
      return Double.POSITIVE_INFINITY;
    }
    var planner =
        new Planner(Solver.SWEEP, Planner.DEFAULT_GAP, Double.POSITIVE_INFINITY, progress);
    return new MechanismFactory(planner.plan(IronedMarket.of(scenario)))
        .reporting(progress)
        .bound();
  }

  /** Revenue is at most welfare and the floors of all units. */
  double quickBound() {
    Scenario scenario = plan.scenario();
    return plan.upperBound()
        + (scenario.objective() == Objective.WELFARE
            ? 0
            : scenario.items().stream().mapToDouble(item -> item.floor() * item.supply()).sum());
  }

  public Plan plan() {
    return plan;
  }

  public Shadow shadow(Scaling scaling) {
    requireSingleItems("the shadow");
    return shadows.computeIfAbsent(scaling, unused -> new Shadow(plan, scaling));
  }

  /** The chance that a preset's shadow sells each item; none if it has no shadow. */
  public Amounts chances(Preset preset, int step, Stock stock) {

    if (!preset.algorithm().shadows()) {
      return Amounts.NONE;
    }
    Shadow shadow = shadow(preset.scaling());
    return shadow.chances(step, stock, shadow.proposingItems(step), preset.algorithm().proposing());
  }

  /** What the best online policy expects, if the market is small enough to say. */
  public OptionalDouble optimum() {
    Scenario scenario = plan.scenario();
    try {
      boolean anyAllocation =
          scenario.hasBundles()
              && scenario.objective() == Objective.WELFARE
              && !scenario.restrictsPrices();
      return OptionalDouble.of(
          anyAllocation
              ? Philosopher.optimumSeeingTypes(plan.edges(), progress)
              : philosopher().optimum());
    } catch (Inapplicable tooLarge) {
      return OptionalDouble.empty();
    }
  }

  /** The best online policy, or null if the market is too large for it. */
  public @Nullable Philosopher philosopherIfAffordable() {
    try {
      return philosopher();
    } catch (Inapplicable tooLarge) {
      return null;
    }
  }

  /**
   * The mechanism for a preset, with its latest pricing.
   *
   * @throws Inapplicable if it does not suit this market
   */
  public BuiltMechanism build(Preset preset) {
    return build(preset, PricingVersions.forNewMarkets(preset.algorithm()));
  }

  /** The same with the version of its pricing that a market is bound to. */
  public BuiltMechanism build(Preset preset, int pricing) {
    var wanted = new Versioned(preset, pricing);
    BuiltMechanism known = built.get(wanted);
    if (known == null) {
      known =
          preset.algorithm() == Algorithm.AUTO
              ? new AutoChoice(this).choose(preset.candidates())
              : new BuiltMechanism(
                  preset, RankedPrices.of(plan.scenario(), mechanism(preset, pricing)), "");
      built.put(wanted, known);
    }
    return known;
  }

  /**
   * The share of the LP bound that is proved for a preset, given the gap that the plan reached. It
   * is a share of welfare, and there is none where price rules may change what a buyer takes. For
   * {@code auto} it may rest on a certificate instead.
   */
  public OptionalDouble guarantee(Preset preset) {
    if (preset.algorithm() != Algorithm.AUTO) {
      return guarantee(preset.algorithm(), preset.scaling());
    }
    BuiltMechanism chosen = build(preset);
    OptionalDouble own = guarantee(chosen.preset());
    OptionalDouble promised = pivotalGuarantee();
    return own.orElse(0) < promised.orElse(0) && new Certifier(this, chosen).keepsGuarantee()
        ? promised
        : own;
  }

  /** The paper's guarantee for this market, if it has one. */
  OptionalDouble pivotalGuarantee() {
    return guarantee(Algorithm.PIVOTAL, Scaling.PAPER);
  }

  private OptionalDouble guarantee(Algorithm algorithm, Scaling scaling) {
    Guarantee proved =
        switch (algorithm) {
          case PIVOTAL, PIVOTAL_DISCARD, INDEPENDENT -> Guarantee.edgeWeighted(scaling);
          case PIVOTAL_VERTEX -> Guarantee.vertexWeighted();
          default -> null;
        };
    return proved == null
            || plan.scenario().hasBundles()
            || !plan.scenario().rules().rank().isEmpty()
            || !RuledLists.keepChoices(plan.scenario())
        ? OptionalDouble.empty()
        : OptionalDouble.of(proved.share() * (1 - plan.gap()));
  }

  /** What a user should know about a preset's proof on this market; empty if nothing. */
  public String caveat(Preset preset) {
    if (!preset.algorithm().shadows()) {
      return "";
    }
    if (plan.scenario().hasBundles()) {
      return "the paper's mechanisms do not apply to bundles";
    }
    if (!RuledLists.keepChoices(plan.scenario()) || !plan.scenario().rules().rank().isEmpty()) {
      return "the paper's mechanisms aim at welfare, and their proof does not hold under these"
          + " price rules";
    }
    return plan.scenario().objective() == Objective.REVENUE
        ? "the paper's mechanisms aim at welfare, and their proof is about welfare, not revenue"
        : "";
  }

  private void requireSingleItems(String name) {
    if (plan.scenario().hasBundles()) {
      throw new Inapplicable(
          name + " matches each buyer to one item, and this market has bundles; use forecast");
    }
  }

  private Mechanism mechanism(Preset preset, int pricing) {
    if (preset.algorithm().matchesSingleItems()) {
      requireSingleItems(preset.name());
    }
    return new PricingMethods(plan.edges()).of(preset, pricing).build().apply(this);
  }

  Philosopher philosopher() {
    if (philosopherRefusal != null) {
      throw philosopherRefusal;
    }
    if (philosopher == null) {
      try {
        philosopher = new Philosopher(plan.edges(), logarithm, progress);
      } catch (Inapplicable tooLarge) {
        philosopherRefusal = tooLarge;
        throw tooLarge;
      }
    }
    return philosopher;
  }

  Mechanism discarding(Preset preset, Margins margins) {
    for (DemandPeriod buyer : plan.scenario().buyers()) {
      if (buyer.types().size() > 1) {
        throw new Inapplicable(
            preset.name()
                + " needs one type a step, and buyer "
                + Names.quote(buyer.id())
                + " has "
                + buyer.types().size()
                + "; use pivotal");
      }
    }
    if (preset.algorithm() == Algorithm.PIVOTAL_VERTEX) {
      requireVertexWeights(preset);
    }
    return new Discarding(shadow(preset.scaling()), preset.algorithm().proposing(), margins);
  }

  private void requireVertexWeights(Preset preset) {
    Edges edges = plan.edges();
    double[] worth = new double[edges.items()];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          int item = edges.item(edge);
          if (worth[item] != 0 && worth[item] != edges.gain(edge)) {
            throw new Inapplicable(
                preset.name()
                    + " needs each item to be worth the same to all who want it, and "
                    + Names.quote(plan.scenario().item(item).id())
                    + " is not; use pivotal-discard");
          }
          worth[item] = edges.gain(edge);
        });
  }
}
