package stoa.internal.trading.shop;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * A later plan, as the log holds it. Its first step is the shop's step {@code step}, and the step
 * {@code from} of the season's scenario.
 *
 * @param season the scenario that replaces the last, if one was given
 * @param shopPricing the version of the rules that {@link ShopPrices} adds to the mechanism
 * @param count null if the shop keeps its own stock
 * @param kept the last prices of the items that this plan is the first to have no buyer for
 * @param expected what the plan before expected of each item in the steps that it served
 * @param learned what a mechanism that learns starts from
 */
public record Replan(
    Terms terms,
    int step,
    int from,
    @Nullable Scenario season,
    int shopPricing,
    @Nullable StockCount count,
    Map<String, Double> kept,
    Map<String, Sales> expected,
    Learned learned) {}
