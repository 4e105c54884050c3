package stoa.internal.engine.preset;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/**
 * The tick of a market in which people trade for revenue, if its scenario names none. Without one,
 * the best price for a value of 201 is 200.9999999. For welfare a tick would void the paper's
 * proof, and prices have everyday digits anyway.
 */
public final class DefaultTick {
  /** From this mean value up, whole coins cost a seller at most a thousandth. */
  private static final double LEAST_FOR_WHOLE_COINS = 1000;

  /** A cheap item's price keeps this many digits. */
  private static final int DIGITS = 3;

  private static final int MOST_DECIMALS = 12;

  private DefaultTick() {}

  /** The scenario as it is traded: with a tick, unless it needs none or none would suit. */
  public static Scenario applyTo(Scenario scenario, Preset preset) {
    if (scenario.rules().tick() > 0
        || scenario.objective() != Objective.REVENUE
        || scenario.items().stream().noneMatch(item -> item.ladder().isEmpty())) {
      return scenario;
    }
    int decimals = decimals(scenario);
    // The seller's own amounts must stay prices.
    decimals =
        Stream.concat(
                scenario.items().stream().flatMap(item -> Stream.of(item.floor(), item.ceiling())),
                givenPrices(preset))
            .filter(Double::isFinite)
            .mapToInt(amount -> Money.decimal(amount).scale())
            .map(scale -> scale == 1 ? 2 : scale)
            .reduce(decimals, Math::max);
    return decimals > MOST_DECIMALS
        ? scenario
        : scenario.with(
            scenario.rules().withTick(BigDecimal.ONE.movePointLeft(decimals).doubleValue()));
  }

  private static Stream<Double> givenPrices(Preset preset) {
    return Stream.concat(
        preset.prices().values().stream(),
        preset.candidates().stream().flatMap(DefaultTick::givenPrices));
  }

  /** Cents; or none for large whole values, such as yen, and more for small ones. */
  private static int decimals(Scenario scenario) {
    double cheapest =
        IntStream.range(0, scenario.items().size())
            .mapToDouble(new PriceGrid(scenario, DIGITS)::meanValue)
            .filter(mean -> mean > 0)
            .min()
            .orElse(0);
    return cheapest >= LEAST_FOR_WHOLE_COINS && values(scenario).allMatch(value -> value % 1 == 0)
        ? 0
        : Money.decimals(cheapest, DIGITS);
  }

  private static DoubleStream values(Scenario scenario) {
    return scenario.buyers().stream()
        .flatMap(period -> period.types().stream())
        .mapMultiToDouble(
            (type, out) -> type.options().forEachOption((items, value) -> out.accept(value)));
  }
}
