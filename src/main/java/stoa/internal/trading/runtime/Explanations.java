package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.PriceReason;
import stoa.internal.engine.mechanism.PriceReason.Rule;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Stock;
import stoa.internal.trading.turns.Terms;

/**
 * Explains a step of a market of turns. A closed market has given its mechanism up, so the reasons
 * come from a lease of their own, which is built within the memory budget and outside any batch.
 */
record Explanations(RuntimeContext runtime) {
  /** Whoever reads one step's reasons soon asks for the next. */
  private static final long KEPT_MS = 30_000;

  private record Facts(Answer.Explanation unreasoned, Terms terms, Stock stock) {}

  Future<Answer.Explanation> explain(MarketRunner runner, TurnQuery.Explain query) {
    var look =
        new OperatorCommand<>(
            (market, now) ->
                new Facts(
                    query.answer(market, now),
                    market.terms(),
                    ((TurnMachine) market).stockAt(query.step())),
            query.slow(),
            false);
    return runner
        .run(look)
        .compose(
            facts ->
                facts.unreasoned().followsShadow()
                    ? Future.succeededFuture(facts.unreasoned())
                    : reasons(facts.terms(), query.step(), facts.stock())
                        .map(facts.unreasoned()::withReasons));
  }

  /** There are none if the heap has no room for the mechanism just now. */
  private Future<Map<String, PriceReason>> reasons(Terms terms, int step, Stock stock) {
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
                                terms.scenario(), built.result(), onlyRule(preset), step, stock)));
  }

  /** The rule behind every price of a mechanism whose prices never move. */
  private static @Nullable Rule onlyRule(Preset preset) {
    return switch (preset.algorithm()) {
      case GREEDY -> Rule.LEAST;
      case BALANCED -> Rule.BALANCED;
      case FIXED -> preset.prices().isEmpty() ? Rule.FIXED : Rule.GIVEN;
      default -> null;
    };
  }
}
