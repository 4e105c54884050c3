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

/**
 * Compares contestants on one market: exactly where that is asked for and possible, else sampled.
 */
public final class Tournament {
  private final Sampler sampler;
  private final List<Contestant> contestants;
  private final List<String> notes;
  private final List<Contestant> sampled = new ArrayList<>();
  private final Map<Contestant, Worked> worked = new HashMap<>();
  private final Sample sample;

  private record Worked(Takings takings, double seconds) {}

  /** Runs it. The edges are those of the sampler's scenario. */
  public Tournament(
      Sampler sampler,
      Edges edges,
      List<Contestant> contestants,
      boolean exactly,
      List<String> notes) {
    this.sampler = sampler;
    this.contestants = contestants;
    this.notes = new ArrayList<>(notes);
    sampled.addAll(contestants);
    if (exactly) {
      workOut(new Exact(edges));
    }
    sample = sampler.sample(sampled, true);
  }

  private void workOut(Exact exact) {
    boolean truthful = sampler.strategy().equals(Strategy.truthful());
    List<Contestant> covered =
        contestants.stream().filter(each -> truthful && exact.covers(each)).toList();
    List<Worked> results =
        Parallel.map(
            covered.size(),
            sampler.threads(),
            at -> {
              long start = System.nanoTime();
              return new Worked(exact.evaluate(covered.get(at)), (System.nanoTime() - start) / 1e9);
            });
    for (int at = 0; at < covered.size(); at++) {
      worked.put(covered.get(at), results.get(at));
    }
    sampled.removeAll(covered);
    if (!sampled.isEmpty()) {
      String cause =
          !truthful
              ? "buyers lie"
              : covered.isEmpty()
                  ? "there are too many stocks, or units are withdrawn"
                  : "units are withdrawn";
      notes.add(
          "sampled, not exact, because "
              + cause
              + ": "
              + Names.list(sampled.stream().map(Contestant::name).toList()));
    }
  }

  public Comparison compare(double upperBound, @Nullable Philosopher philosopher) {
    double benchmark = philosopher == null ? upperBound : philosopher.welfare();
    // Measured against the philosopher on the same buyers, a share has far less noise.
    Optional<Contestant> anchor =
        sampled.stream()
            .filter(
                each ->
                    sampler.strategy().equals(Strategy.truthful())
                        && each instanceof Contestant.Posted posted
                        && posted.mechanism().equals(philosopher))
            .findFirst();
    var results = new ArrayList<Comparison.Result>();
    for (Contestant each : contestants) {
      Worked exact = worked.get(each);
      double welfare =
          exact == null && anchor.isPresent()
              ? benchmark + lead(each, anchor.get()).mean()
              : welfare(each).mean();
      int at = sampled.indexOf(each);
      results.add(
          new Comparison.Result(
              each.name(),
              welfare(each),
              benchmark > 0 ? welfare / benchmark : 1,
              exact == null ? sample.mean(at) : exact.takings(),
              exact != null,
              exact == null ? sample.seconds(at) : exact.seconds(),
              contestants.stream().map(other -> lead(each, other)).toList()));
    }
    return new Comparison(
        sampler,
        upperBound,
        philosopher == null ? OptionalDouble.empty() : OptionalDouble.of(benchmark),
        sample.prophet(),
        results,
        notes);
  }

  private Estimate welfare(Contestant contestant) {
    Worked exact = worked.get(contestant);
    return exact == null
        ? sample.welfare(sampled.indexOf(contestant))
        : new Estimate(exact.takings().welfare(), 0);
  }

  private Estimate lead(Contestant first, Contestant second) {
    if (sampled.contains(first) && sampled.contains(second)) {
      return sample.lead(sampled.indexOf(first), sampled.indexOf(second));
    }
    return new Estimate(
        welfare(first).mean() - welfare(second).mean(),
        welfare(first).error() + welfare(second).error());
  }
}
