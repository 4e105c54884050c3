package stoa.internal.engine.preset;

import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.engine.adaptive.Adaptive;
import stoa.internal.engine.adaptive.DemandTables;
import stoa.internal.engine.adaptive.Spreads;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.itemwise.FixedPrices;
import stoa.internal.engine.itemwise.FluidPrices;
import stoa.internal.engine.itemwise.TableForecast;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.mechanism.BidPrice;
import stoa.internal.engine.mechanism.Forecast;
import stoa.internal.engine.mechanism.Greedy;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.mechanism.Pivotal;
import stoa.internal.engine.mechanism.PriceRounding;
import stoa.internal.engine.mechanism.Reserves;
import stoa.internal.engine.mechanism.ScaledDown;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.Learner;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/**
 * Chooses how each algorithm prices a market. Memory is booked, and tables built, by this choice.
 */
record PricingMethods(Edges edges) {
  PricingMethod<?> of(Preset preset, int version) {
    boolean reserves =
        scenario().objective() == Objective.REVENUE
            && !PricingVersions.lacksReserves(preset.algorithm(), version);
    Margins margins = version == 1 ? Margins.NARROW : Margins.WIDE;
    return switch (preset.algorithm()) {
      case PIVOTAL ->
          lotteries(reserves, factory -> new Pivotal(factory.shadow(preset.scaling()), margins));
      case PIVOTAL_DISCARD, PIVOTAL_VERTEX, INDEPENDENT ->
          lotteries(reserves, factory -> factory.discarding(preset, margins));
      case PHILOSOPHER ->
          new PricingMethod<>(
              true,
              () -> Philosopher.bytes(edges),
              factory ->
                  version == 1
                      ? Philosopher.withoutReserves(edges, factory.logarithm(), factory.progress())
                      : factory.philosopher());
      case FORECAST ->
          version == 1 ? forecastOfFirstRelease() : searched(reserves, PricingMethods::forecast);
      case ADAPTIVE -> adaptive(preset.spreads(), reserves);
      case BID_PRICE -> searched(reserves, PricingMethods::bidPrice);
      case BALANCED ->
          onePriceEach(
              factory ->
                  reserves ? new Reserves(scenario()).guard(balanced(factory)) : balanced(factory));
      case GREEDY -> onePriceEach(factory -> new Greedy(scenario()));
      case FIXED ->
          preset.prices().isEmpty()
              ? searched(reserves, PricingMethods::bestFixed)
              : onePriceEach(factory -> FixedPrices.given(scenario(), preset.prices()));
      case AUTO -> throw new IllegalArgumentException("auto is a choice, not a mechanism");
    };
  }

  /** A search for the best prices, among those from the reserves up if it is to keep them. */
  private PricingMethod<Schedule> searched(
      boolean keepsReserves, Function<PricingMethods, PricingMethod<Schedule>> search) {
    PricingMethod<Schedule> free = search.apply(this);
    return new PricingMethod<Schedule>(
            keepsReserves,
            free.bytes(),
            factory -> {
              var reserves = new Reserves(scenario());
              var raised = new PricingMethods(new Edges(reserves.asFloors()));
              return reserves.guard(search.apply(raised).build().apply(factory));
            })
        .or(free);
  }

  private Scenario scenario() {
    return edges.scenario();
  }

  private PricingMethod<Mechanism> lotteries(
      boolean reserves, Function<MechanismFactory, Mechanism> build) {
    return new PricingMethod<>(
        true,
        () -> 80.0 * edges.rows() + 28.0 * edges.steps(),
        build.andThen(free -> reserves ? new Reserves(scenario()).guard(free) : free));
  }

  private PricingMethod<Schedule> bestFixed() {
    return onePriceEach(factory -> FixedPrices.best(edges, factory.progress()));
  }

  private PricingMethod<Schedule> onePriceEach(Function<MechanismFactory, Schedule> build) {
    return new PricingMethod<>(true, () -> 32.0 * edges.items(), build);
  }

  private PricingMethod<Learner> adaptive(Spreads spreads, boolean reserves) {
    Function<Scenario, PricingMethod<Schedule>> forecast =
        scaled ->
            new PricingMethods(new Edges(scaled)).searched(reserves, PricingMethods::unblended);
    return new PricingMethod<>(
        true,
        () ->
            Adaptive.bytes(scenario())
                + DemandTables.scenarios(scenario(), spreads)
                    .mapToDouble(
                        scaled ->
                            new MemoryEstimate(new Edges(scaled)).plan()
                                + forecast.apply(scaled).bytes().getAsDouble())
                    .sum(),
        factory ->
            Adaptive.of(
                new DemandTables(
                    scenario(), spreads, scaled -> forecast.apply(scaled).build().apply(factory))));
  }

  private PricingMethod<Schedule> unblended() {
    // Rounds against a few sampled runs do badly among many substitutes.
    boolean byOdds =
        scenario().isPlain()
            || (scenario().objective() == Objective.WELFARE && WideForecast.suits(scenario()));
    return byOdds ? scaledDown().or(meanOdds(true)) : rounds();
  }

  private PricingMethod<Schedule> forecast() {
    PricingMethod<Schedule> tables = unblended();
    return new PricingMethod<Schedule>(
            WideForecast.suits(scenario()),
            tables.bytes(),
            factory ->
                WideForecast.of(
                    edges,
                    tables.build().apply(factory),
                    bidPrice().build().apply(factory),
                    factory.progress()))
        .or(tables);
  }

  /** Kept for the logs and open markets of version 1, and never to be changed. */
  private PricingMethod<Schedule> forecastOfFirstRelease() {
    return scenario().isPlain() ? meanOdds(false) : rounds();
  }

  private PricingMethod<Schedule> meanOdds(boolean onePassWithoutChoice) {
    return new PricingMethod<>(
        true,
        () -> Forecast.bytes(edges),
        factory ->
            new Forecast(edges, factory.logarithm(), onePassWithoutChoice, factory.progress()));
  }

  private PricingMethod<Schedule> scaledDown() {
    int factor = ScaledDown.factor(edges, edges.hasChoice() ? 4e5 : 1e7);
    Supplier<PricingMethod<Schedule>> small =
        () -> new PricingMethods(new Edges(ScaledDown.shrink(scenario(), factor))).meanOdds(true);
    return new PricingMethod<>(
        factor > 1,
        () -> small.get().bytes().getAsDouble(),
        factory -> new ScaledDown(scenario(), factor, small.get().build().apply(factory)));
  }

  private PricingMethod<Schedule> rounds() {
    return new PricingMethod<>(
        true,
        () -> TableForecast.bytes(scenario()),
        factory -> TableForecast.of(scenario(), factory.plan().fluid(), factory.progress()));
  }

  private PricingMethod<Schedule> bidPrice() {
    return new PricingMethod<>(
        true,
        () -> 20 * Math.min((double) edges.size(), (double) edges.steps() * edges.items()),
        factory -> {
          if (scenario().objective() == Objective.REVENUE || scenario().hasBundles()) {
            return FluidPrices.of(scenario(), factory.plan().fluid(), factory.progress());
          }
          var duals = new BidPrice(factory.plan(), factory.logarithm());
          return scenario().isPlain()
              ? duals
              : FluidPrices.atWorths(scenario(), duals, factory.progress());
        });
  }

  /** Feldman, Gravin and Lucier's static prices: half of what the prophet gets from a unit. */
  private Schedule balanced(MechanismFactory factory) {
    long runs = Sampler.affordableRuns(edges, 50_000) / 10;
    double[] welfare =
        new Sampler(scenario(), MechanismFactory.PLANNING_SEED, runs)
            .reporting(factory.progress())
            .prophetByItem();
    var rounding = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, factory.logarithm());
    return (step, item, units) -> rounding.price(item, welfare[item] / edges.supply(item) / 2);
  }
}
