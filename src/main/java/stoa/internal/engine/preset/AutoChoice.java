package stoa.internal.engine.preset;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.PairedMeans;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sample;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Objective;

/**
 * Chooses the candidate that does best for the objective on this market, and keeps the first if in
 * doubt. Where {@code pivotal} has a proof, the choice stands only if it is certified to do as
 * well.
 */
final class AutoChoice {
  // Fixed limits, not shares of the heap, so that machines with room for every candidate agree.
  static final double PHILOSOPHER_BYTES = 64e6;
  private static final double EXACT_WORK = 2e7;

  private final MechanismFactory factory;
  private final Edges edges;
  private final Objective objective;

  AutoChoice(MechanismFactory factory) {
    this.factory = factory;
    this.edges = factory.plan().edges();
    this.objective = edges.scenario().objective();
  }

  BuiltMechanism choose(List<Preset> candidates) {
    BuiltMechanism best = best(candidates);
    OptionalDouble promised = factory.pivotalGuarantee();
    if (objective != Objective.WELFARE
        || promised.isEmpty()
        || new Certifier(factory, best).keepsGuarantee()) {
      return best;
    }
    Predicate<Preset> proved =
        preset ->
            preset.algorithm().shadows()
                && factory.guarantee(preset).orElse(0) >= promised.getAsDouble();
    return candidates.stream()
        .filter(proved)
        .flatMap(preset -> applicable(Stream.of(preset)).stream())
        .findFirst()
        .map(
            safe ->
                new BuiltMechanism(
                    safe.preset(),
                    safe.mechanism(),
                    "auto chose %s, as %s could not be certified to keep its guarantee"
                        .formatted(safe.preset().name(), best.preset().name()),
                    best.bound()))
        .orElse(best);
  }

  private BuiltMechanism best(List<Preset> candidates) {
    Predicate<Preset> optimal = preset -> preset.algorithm() == Algorithm.PHILOSOPHER;
    // Where no buyer links two items, forecast's search is as good, far quicker, and has a table.
    boolean separable =
        !edges.scenario().isPlain()
            && !edges.scenario().hasBundles()
            && !edges.hasChoice()
            && candidates.stream().anyMatch(preset -> preset.algorithm() == Algorithm.FORECAST);
    if (!separable && Philosopher.bytes(edges) <= PHILOSOPHER_BYTES) {
      for (BuiltMechanism built : applicable(candidates.stream().filter(optimal))) {
        if (built.mechanism() instanceof Philosopher philosopher) {
          return chosen(built, philosopher.optimum());
        }
      }
    }
    List<Preset> others = candidates.stream().filter(optimal.negate()).toList();
    List<BuiltMechanism> applicable = applicable(others.stream().filter(this::aimsRight));
    if (applicable.isEmpty()) {
      applicable =
          applicable(others.stream().filter(each -> each.algorithm().isSafeFor(objective)));
    }
    if (applicable.isEmpty()) {
      throw new Inapplicable(
          "none of auto's candidates applies to this market; add pivotal to them");
    }
    List<Policy> policies =
        applicable.stream()
            .<Policy>map(each -> new Policy.Posted(each.preset().name(), each.mechanism()))
            .toList();
    var exact = new ExactEvaluation(edges);
    if (exact.work() <= EXACT_WORK) {
      return byExactScore(applicable, policies, exact);
    }
    return bySampling(applicable, policies);
  }

  private boolean aimsRight(Preset preset) {
    return objective == Objective.WELFARE || preset.algorithm().aimsAtRevenue();
  }

  /**
   * A short sample first, so that the long run spends nothing on candidates that are far behind.
   */
  private BuiltMechanism bySampling(List<BuiltMechanism> applicable, List<Policy> policies) {
    Sample screening =
        new Sampler(
                edges.scenario(),
                MechanismFactory.PLANNING_SEED + 2,
                Math.max(30, sampler().runs() / 10))
            .reporting(factory.progress())
            .sample(policies, false);
    List<Integer> contenders =
        IntStream.range(0, applicable.size())
            .boxed()
            .filter(
                at ->
                    IntStream.range(0, applicable.size())
                        .mapToObj(other -> screening.of(objective).lead(other, at))
                        .noneMatch(lead -> lead.mean() > 2.5 * lead.error()))
            .toList();
    PairedMeans sample =
        sampler().sample(contenders.stream().map(policies::get).toList(), false).of(objective);
    boolean firstRemains = contenders.get(0) == 0;
    int best = 0;
    for (int at = 1; at < contenders.size(); at++) {
      best =
          sample.lead(at, best).mean() > 0 && (!firstRemains || beats(sample.lead(at, 0)))
              ? at
              : best;
    }
    return chosen(applicable.get(contenders.get(best)), sample.mean(best).mean());
  }

  private BuiltMechanism byExactScore(
      List<BuiltMechanism> applicable, List<Policy> policies, ExactEvaluation exact) {
    int best = 0;
    double most = 0;
    for (int at = 0; at < applicable.size(); at++) {
      factory.progress().reached((double) at / policies.size(), "auto");
      Policy each = policies.get(at);
      Estimate score =
          exact.covers(each)
              ? new Estimate(exact.evaluate(each).of(objective), 0)
              : sampler().sample(List.of(each), false).of(objective).mean(0);
      if (at == 0 || beats(new Estimate(score.mean() - most * (1 + 1e-9), score.error()))) {
        best = at;
        most = score.mean();
      }
    }
    return chosen(applicable.get(best), most);
  }

  /** Three standard errors, not two, because several candidates get a chance to be lucky. */
  private static boolean beats(Estimate lead) {
    return lead.mean() > 1.5 * lead.error();
  }

  private Sampler sampler() {
    return new Sampler(
            edges.scenario(),
            MechanismFactory.PLANNING_SEED + 1,
            Sampler.affordableRuns(edges, 20_000) / 2)
        .reporting(factory.progress());
  }

  private List<BuiltMechanism> applicable(Stream<Preset> presets) {
    return presets
        .flatMap(
            preset -> {
              try {
                return Stream.of(factory.build(preset));
              } catch (Inapplicable unsuited) {
                return Stream.empty();
              }
            })
        .toList();
  }

  private BuiltMechanism chosen(BuiltMechanism winner, double score) {
    boolean plain = edges.scenario().isPlain();
    double bound = plain ? factory.plan().upperBound() : factory.bound();
    return new BuiltMechanism(
        winner.preset(),
        winner.mechanism(),
        String.format(
            Locale.ROOT,
            "auto chose %s, at an estimated %.3f of the %s",
            winner.preset().name(),
            bound > 0 ? Math.min(1, score / bound) : 1,
            plain ? "LP bound" : "bound"),
        plain ? OptionalDouble.empty() : OptionalDouble.of(bound));
  }
}
