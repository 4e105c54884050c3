package stoa;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.PolicyComparer;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.ScenarioMatch;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Compares mechanisms on the same drawn, truthful buyers. Add them, then {@link #run}. */
public final class Simulation {
  private final Plan plan;
  private final Edges edges;
  private final Map<String, Policy> policies = new LinkedHashMap<>();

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

  /** Runs the market this many times, on all cores. One seed always gives the same scores. */
  public List<Score> run(int runs, long seed) {
    return new PolicyComparer(
            new Sampler(edges.scenario(), seed, runs),
            edges,
            List.copyOf(policies.values()),
            false,
            List.of())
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
