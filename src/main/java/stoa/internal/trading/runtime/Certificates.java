package stoa.internal.trading.runtime;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.Certifier;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.MemoryEstimate;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.trading.turns.Terms;

/**
 * Certifies the markets' mechanisms on the workers, each once and only when somebody asks. Call it
 * on the event loop.
 */
final class Certificates {
  private final RuntimeContext runtime;
  private final Cache<BuiltMechanism, Future<ShareCertificate>> made =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  Certificates(RuntimeContext runtime) {
    this.runtime = runtime;
  }

  /** For the plan that an open market trades by now. */
  Future<Answer.Certified> of(MarketRunner runner) {
    return runner
        .run(new OperatorCommand<>((market, now) -> openTerms(market), false, false))
        .compose(
            terms -> {
              Pricings.Lease lease =
                  runtime
                      .pricings()
                      .restore(terms.plan(), terms.mechanism(), terms.servedPricing());
              return lease.pricing().compose(this::of).andThen(unused -> lease.release());
            })
        .map(Answer.Certified::new);
  }

  private static Terms openTerms(Machine market) {
    if (market.closed()) {
      throw new Refusal(409, "closed", "a closed market has nothing left to certify");
    }
    return market.terms();
  }

  private Future<ShareCertificate> of(Pricings.Pricing pricing) {
    Future<Void> never = Promise.<Void>promise().future();
    Future<ShareCertificate> certificate =
        made.get(
            pricing.built(),
            unused ->
                runtime.workers().run(Workers.Kind.PLANNING, never, job -> certify(pricing, job)));
    return certificate.onFailure(unused -> made.asMap().remove(pricing.built(), certificate));
  }

  private ShareCertificate certify(Pricings.Pricing pricing, Workers.Job job) {
    if (pricing.built().bound().isEmpty()) {
      // The bound on revenue plans a second market of at most this one's size.
      var memory = new MemoryEstimate(pricing.plan().edges());
      job.needs(memory.plan() + memory.sweep());
    }
    var factory =
        new MechanismFactory(pricing.plan())
            .reporting(
                (share, note) -> {
                  job.check();
                  if (job.elapsedMs() > 1000L * runtime.limits().planSeconds()) {
                    throw new Refusal(
                        422, "too_slow", "the certificate was not ready within --max-plan-seconds");
                  }
                });
    return new Certifier(factory, pricing.built()).certify();
  }
}
