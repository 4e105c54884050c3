package stoa.internal.trading.shop;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * A later plan, as the log holds it. Its first step is the shop's step {@code step}, and the step
 * {@code from} of the season's scenario.
 *
 * @param season the scenario that replaces the last, if one was given
 */
public record Replan(Terms terms, int step, int from, @Nullable Scenario season) {}
