package stoa;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.PolicyComparer;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.WrongOdds;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.ScenarioMatch;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Compares mechanisms on the same drawn, truthful buyers. Add them, then {@link #run}. */
public final class Simulation {
  private final Plan plan;
  private final Edges edges;
  private final Map<String, Policy> policies = new LinkedHashMap<>();
  private WrongOdds odds = WrongOdds.NONE;

  Simulation(Plan plan, Edges edges) {
    this.plan = plan;
    this.edges = edges;
  }

  /**
   * Adds a bundled mechanism by its name, a preset as JSON, or {@code shadow}: the paper's
   * algorithm itself, which sees each buyer's type and charges nothing.
   */
  public Simulation add(String preset) {
    return add(preset.equals(ComparisonPlan.SHADOW) ? plan.shadow() : plan.policy(preset));
  }

  /** Adds your own mechanism. */
  public Simulation add(String name, Mechanism mechanism) {
    return add(new Policy.Posted(name, new OwnMechanism(name, mechanism, edges.scenario())));
  }

  /** Adds your own mechanism, which draws its prices. */
  public Simulation add(String name, RandomMechanism mechanism) {
    return add(new Policy.Posted(name, new OwnMechanism(name, mechanism, edges.scenario())));
  }

  private Simulation add(Policy policy) {
    BadInput.unless(
        policies.putIfAbsent(policy.name(), policy) == null,
        "the mechanism " + Names.quote(policy.name()) + " is named twice");
    return this;
  }

  /** Has {@link #run} send this many times the planned buyers, unknown to the mechanisms. */
  public Simulation actualDemand(double scale) {
    odds = new WrongOdds(scale, odds.values(), odds.randomOrder());
    return this;
  }

  /** Has {@link #run} multiply every buyer's values, unknown to the mechanisms. */
  public Simulation actualValues(double scale) {
    odds = new WrongOdds(odds.demand(), scale, odds.randomOrder());
    return this;
  }

  /** Has each {@link #run} shuffle the steps' buyers, unknown to the mechanisms. */
  public Simulation randomOrder() {
    odds = new WrongOdds(odds.demand(), odds.values(), true);
    return this;
  }

  /** Runs the market this many times, on all cores. One seed always gives the same scores. */
  public List<Score> run(int runs, long seed) {
    if (!odds.equals(WrongOdds.NONE)) {
      ActualDemand actual = ActualDemand.asPlanned(edges.scenario()).with(odds);
      var truth = new MechanismFactory(Planner.DEFAULT.plan(actual.buyers()));
      var comparison = new ComparisonPlan(truth);
      policies.values().forEach(comparison::add);
      Sampler sampler = new Sampler(edges.scenario(), seed, runs).facing(actual);
      return comparison.compare(truth, sampler, false, 0).results().stream()
          .map(Score::new)
          .toList();
    }
    return new PolicyComparer(
            new Sampler(edges.scenario(), seed, runs),
            edges,
            List.copyOf(policies.values()),
            false,
            List.of(),
            0)
            .compare(plan.upperBound(), plan.bound(), plan.optimum(), plan.philosopher())
            .results()
            .stream()
            .map(Score::new)
            .toList();
  }

  /**
   * Replays a history's real buyers, each at the step of its time, as {@code stoa backtest} does.
   * Items are matched by id, and those that the scenario lacks are not on sale.
   */
  public List<Score> backtest(History history, long seed) {
    var scenario = edges.scenario();
    Backtest backtest =
        Backtest.of(
            scenario,
            ScenarioMatch.of(scenario, history.past()).episodesWithin(scenario),
            Long.toString(seed));

    var scores = new ArrayList<Score>();
    for (Policy policy : policies.values()) {
      if (!(policy instanceof Policy.Posted posted)) {
        throw new BadInput("the shadow needs each buyer's type, and a real buyer has none");
      }
      scores.add(Score.of(backtest, backtest.replay(posted)));
    }
    return List.copyOf(scores);
  }
}
