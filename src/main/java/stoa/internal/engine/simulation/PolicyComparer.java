package stoa.internal.engine.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;

/** Compares policies on one market: exactly where that is asked for and possible, else sampled. */
public final class PolicyComparer {
  private final Sampler sampler;
  private final List<Policy> policies;
  private final List<String> notes;
  private final List<Policy> sampled = new ArrayList<>();
  private final Map<Policy, Worked> worked = new HashMap<>();
  private final Sample sample;

  private record Worked(Takings takings, double seconds) {}

  /** Runs it. The edges are those of the sampler's scenario. */
  public PolicyComparer(
      Sampler sampler,
      Edges edges,
      List<Policy> policies,
      boolean exactly,
      List<String> notes,
      long prophetRuns) {
    this.sampler = sampler;
    this.policies = policies;
    this.notes = new ArrayList<>(notes);
    sampled.addAll(policies);
    if (exactly) {
      workOut(new ExactEvaluation(edges));
    }
    sample = sampler.sample(sampled, prophetRuns);
  }

  private void workOut(ExactEvaluation exact) {
    boolean truthful = sampler.strategy().equals(BuyerStrategy.truthful());
    boolean shuffled = sampler.actual().randomOrder();
    List<Policy> covered =
        policies.stream().filter(each -> truthful && !shuffled && exact.covers(each)).toList();
    List<Worked> results =
        Parallel.map(
            covered.size(),
            sampler.threads(),
            at -> {
              long start = System.nanoTime();
              Policy policy = sampler.actual().atActualSteps(covered.get(at));
              return new Worked(exact.evaluate(policy), (System.nanoTime() - start) / 1e9);
            });
    for (int at = 0; at < covered.size(); at++) {
      worked.put(covered.get(at), results.get(at));
    }
    sampled.removeAll(covered);
    if (!sampled.isEmpty()) {
      String cause =
          !truthful
              ? "buyers lie"
              : shuffled
                  ? "the order is random"
                  : covered.isEmpty()
                      ? "there are too many stocks, or units are withdrawn, or prices learn"
                      : "units are withdrawn or prices learn";
      notes.add(
          "sampled, not exact, because "
              + cause
              + ": "
              + Names.list(sampled.stream().map(Policy::name).toList()));
    }
  }

  public Comparison compare(
      double upperBound, double bound, OptionalDouble optimum, @Nullable Philosopher philosopher) {
    Objective objective = sampler.scenario().objective();
    double benchmark = optimum.orElse(sampler.scenario().isPlain() ? upperBound : bound);
    // Measured against the philosopher on the same buyers, a share has far less noise.
    Optional<Policy> anchor =
        sampled.stream()
            .filter(
                each ->
                    sampler.strategy().equals(BuyerStrategy.truthful())
                        && each instanceof Policy.Posted posted
                        && posted.mechanism().equals(philosopher))
            .findFirst();
    var results = new ArrayList<Comparison.Result>();
    for (Policy each : policies) {
      Worked exact = worked.get(each);
      double score = mean(each, objective).mean();
      if (exact == null && anchor.isPresent() && philosopher != null) {
        // Revenue is scaled and not shifted, as a mechanism may well take nothing.
        score =
            objective == Objective.WELFARE
                ? philosopher.optimum() + lead(each, anchor.get(), objective).mean()
                : score
                    * philosopher.optimum()
                    / Math.max(Double.MIN_NORMAL, mean(anchor.get(), objective).mean());
      }
      int at = sampled.indexOf(each);
      results.add(
          new Comparison.Result(
              each.name(),
              figure(each, Objective.WELFARE),
              figure(each, Objective.REVENUE),
              benchmark > 0 ? score / benchmark : 1,
              exact == null ? sample.mean(at) : exact.takings(),
              exact != null,
              exact == null ? sample.seconds(at) : exact.seconds()));
    }
    return new Comparison(sampler, upperBound, bound, optimum, sample.prophet(), results, notes);
  }

  private Comparison.Figure figure(Policy policy, Objective figure) {
    return new Comparison.Figure(
        mean(policy, figure), policies.stream().map(other -> lead(policy, other, figure)).toList());
  }

  private Estimate mean(Policy policy, Objective figure) {
    Worked exact = worked.get(policy);
    return exact == null
        ? sample.of(figure).mean(sampled.indexOf(policy))
        : new Estimate(exact.takings().of(figure), 0);
  }

  private Estimate lead(Policy first, Policy second, Objective figure) {
    if (sampled.contains(first) && sampled.contains(second)) {
      return sample.of(figure).lead(sampled.indexOf(first), sampled.indexOf(second));
    }
    return new Estimate(
        mean(first, figure).mean() - mean(second, figure).mean(),
        mean(first, figure).error() + mean(second, figure).error());
  }
}
