package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.PriceReason;
import stoa.internal.engine.mechanism.PriceReason.Rule;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Stock;
import stoa.internal.trading.turns.InformedMechanism;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/**
 * Explains a step of a market of turns. A closed market has given its mechanism up, so the reasons
 * come from a lease of their own, which is built within the memory budget and outside any batch.
 */
record Explanations(RuntimeContext runtime) {
  /** Whoever reads one step's reasons soon asks for the next. */
  private static final long KEPT_MS = 30_000;

  private record Facts(Answer.Explanation unreasoned, Terms terms, Stock stock, List<Sale> sales) {}

  Future<Answer.Explanation> explain(MarketRunner runner, TurnQuery.Explain query) {
    var look =
        new OperatorCommand<>(
            (market, now) ->
                new Facts(
                    query.answer(market, now),
                    market.terms(),
                    ((TurnMachine) market).stockAt(query.step()),
                    ((TurnMachine) market).salesThatTeach()),
            query.slow(),
            false);
    return runner
        .run(look)
        .compose(
            facts ->
                facts.unreasoned().followsShadow()
                    ? Future.succeededFuture(facts.unreasoned())
                    : reasons(facts, query.step()).map(facts.unreasoned()::withReasons));
  }

  /** There are none if the heap has no room for the mechanism just now. */
  private Future<Map<String, PriceReason>> reasons(Facts facts, int step) {
    Terms terms = facts.terms();
    Preset preset = terms.mechanism();
    Pricings.Lease lease = runtime.pricings().restore(terms.plan(), preset, terms.servedPricing());
    return lease
        .pricing()
        .onComplete(unused -> runtime.later(KEPT_MS, lease::release))
        .map(pricing -> pricing.built().mechanism())
        .transform(
            built ->
                built.failed()
                    ? Future.succeededFuture(Map.of())
                    : runtime.offLoop(
                        () ->
                            PriceReason.at(
                                terms.scenario(),
                                new InformedMechanism(terms.scenario(), built.result())
                                    .at(step, facts.sales()),
                                onlyRule(preset),
                                step,
                                facts.stock())));
  }

  /** The rule behind every price of a mechanism that has only one. */
  private static @Nullable Rule onlyRule(Preset preset) {
    return switch (preset.algorithm()) {
      case ADAPTIVE -> Rule.LEARNED;
      case GREEDY -> Rule.LEAST;
      case BALANCED -> Rule.BALANCED;
      case FIXED -> preset.prices().isEmpty() ? Rule.FIXED : Rule.GIVEN;
      default -> null;
    };
  }
}
