package stoa.internal.engine.preset;

import java.util.ArrayList;
import java.util.List;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.WrongOdds;

/** How mechanisms that were planned for one scenario do when it is wrong in each of a few ways. */
public record Stress(List<Case> cases) {
  private record Trial(String name, WrongOdds odds) {}

  private static final List<Trial> TRIALS =
      List.of(
          new Trial("as planned", WrongOdds.NONE),
          new Trial("less demand", new WrongOdds(0.7, 1, false)),
          new Trial("more demand", new WrongOdds(1.4, 1, false)),
          new Trial("lower values", new WrongOdds(1, 0.8, false)),
          new Trial("higher values", new WrongOdds(1, 1.25, false)),
          new Trial("random order", new WrongOdds(1, 1, true)));

  /** One way of being wrong, and each mechanism's figures under it. */
  public record Case(String name, WrongOdds odds, Comparison comparison) {}

  /** A fraction of what one simulation would get, as there are six cases. */
  public static long affordableRuns(MechanismFactory planned, ComparisonPlan policies) {
    long runs = Sampler.affordableRuns(planned.plan().edges(), 3000, policies.policies());
    return Math.max(20, runs / 30 * 10);
  }

  /** Runs every case, with the sampler's seed and runs. The first is the scenario as planned. */
  public static Stress run(
      ComparisonPlan policies,
      MechanismFactory planned,
      Planner planner,
      Sampler sampler,
      boolean exactly) {
    var cases = new ArrayList<Case>();
    for (Trial trial : TRIALS) {
      int done = cases.size();
      ActualDemand actual = ActualDemand.asPlanned(planned.plan().scenario()).with(trial.odds());
      Sampler facing =
          sampler
              .facing(actual)
              .reporting(
                  (share, note) ->
                      sampler.progress().reached((done + share) / TRIALS.size(), trial.name()));
      MechanismFactory truth =
          actual.hasPlannedOdds() ? planned : new MechanismFactory(planner.plan(actual.buyers()));
      cases.add(new Case(trial.name(), trial.odds(), policies.compare(truth, facing, exactly, 0)));
    }
    return new Stress(cases);
  }

  /** Whether shares are of the best online policy; if not, they are of the bound on it. */
  public boolean hasPhilosopher() {
    return cases.stream()
        .allMatch(each -> each.odds().randomOrder() || each.comparison().philosopher().isPresent());
  }

  /**
   * What a seller who knew a case's odds could expect. Nobody knows that for a random order, so it
   * is measured against the same buyers in their planned order.
   */
  public double best(Case each) {
    Comparison known = (each.odds().randomOrder() ? cases.get(0) : each).comparison();
    return hasPhilosopher() ? known.philosopher().orElseThrow() : known.bound();
  }

  /** A mechanism's objective in a case, as a share of the {@link #best}. */
  public double share(Case each, int mechanism) {
    Comparison comparison = each.comparison();
    double score = comparison.score(comparison.results().get(mechanism)).mean();
    return best(each) > 0 ? score / best(each) : 1;
  }

  public double worst(int mechanism) {
    return cases.stream().mapToDouble(each -> share(each, mechanism)).min().orElseThrow();
  }
}
