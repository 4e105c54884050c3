package stoa.internal.engine.itemwise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.engine.choice.StepOptions;
import stoa.internal.engine.choice.StepOutcomes;
import stoa.internal.engine.lottery.FixedCache;
import stoa.internal.engine.lottery.StockKeys;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Where buyers choose among items, searches each step's prices together, at the actual stock. It
 * improves one item at a time, from the tables' prices and from a second start, and keeps the
 * better end. The second start is the best of all outcomes where a step has few, and else each
 * item's best price alone. A sweep costs one sort for each item.
 */
final class JointPrices implements Schedule {
  /** Beyond this, a search at every step would slow a simulation more than it earns. */
  private static final long MOST_WORK = 4000;

  private static final int MOST_SWEEPS = 6;

  /** The work allowed for listing outcomes: for one period, and for all. */
  private static final long MOST_LISTING = 200_000;

  private static final long ALL_LISTING = 10_000_000;

  private final Scenario scenario;
  private final TableSchedule tables;
  private final @Nullable StepOptions[] byPeriod;
  private final @Nullable StepOutcomes[] outcomes;
  private final StockKeys keys;
  private final FixedCache<List<Object>, Lottery> cache;
  private long listed;

  static boolean suit(List<Phase> phases) {
    return phases.stream().anyMatch(phase -> phase.options.hasChoice())
        && phases.stream().allMatch(phase -> phase.options.work() <= MOST_WORK);
  }

  JointPrices(Scenario scenario, List<Phase> phases, TableSchedule tables) {
    this.scenario = scenario;
    this.tables = tables;
    byPeriod = new StepOptions[scenario.buyers().size()];
    outcomes = new StepOutcomes[byPeriod.length];
    int[][] relevant = new int[scenario.steps()][0];
    for (Phase phase : phases) {
      if (phase.options.hasChoice()) {
        byPeriod[scenario.entryAt(phase.first)] = phase.options;
        Arrays.fill(
            relevant,
            phase.first - 1,
            phase.first - 1 + phase.steps,
            IntStream.range(0, phase.options.width()).map(phase.options::item).toArray());
      }
    }
    for (int period = 0; period < byPeriod.length; period++) {
      StepOptions options = byPeriod[period];
      outcomes[period] = options == null ? null : ifFew(options);
    }
    keys = new StockKeys(relevant, scenario);
    cache = keys.newCache();
  }

  private @Nullable StepOutcomes ifFew(StepOptions options) {
    long most = Math.min(ALL_LISTING, listed + MOST_LISTING);
    try {
      return new StepOutcomes(
          options,
          spent -> {
            if ((listed += spent) > most) {
              throw new Inapplicable("too many outcomes");
            }
          });
    } catch (Inapplicable tooMany) {
      return null;
    }
  }

  @Override
  public double price(int step, int item, int units) {
    return tables.price(step, item, units);
  }

  @Override
  public double worth(int step, int item, int units) {
    return tables.worth(step, item, units);
  }

  @Override
  public boolean isGuide() {
    return true;
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    StepOptions options = byPeriod[scenario.entryAt(step)];
    Lottery separate = tables.lottery(step, stock);
    if (options == null) {
      return separate;
    }
    Lottery joint =
        cache.get(
            keys.code(step, stock),
            keys.key(step, stock),
            unused ->
                Lottery.certain(options.list(search(options, step, stock, separate.list(0)))));
    PriceList wanted = joint.list(0);
    return Lottery.certain(
        item -> (options.slot(item) < 0 ? separate.list(0) : wanted).price(item));
  }

  private double[] search(StepOptions options, int step, Stock stock, PriceList start) {
    int[] slots =
        IntStream.range(0, options.width())
            .filter(slot -> stock.units(options.item(slot)) > 0)
            .toArray();
    double[] worths = new double[options.width()];
    double[] posted = new double[options.width()];
    Arrays.setAll(posted, slot -> start.price(options.item(slot)));
    double[] second = posted.clone();
    for (int slot : slots) {
      worths[slot] = tables.worth(step, options.item(slot), stock.units(options.item(slot)));
      second[slot] = new SalesCurve(options, slot).addAlone().finish().bestPrice(worths[slot]);
    }
    StepOutcomes all = outcomes[scenario.entryAt(step)];
    if (all != null) {
      StepOutcomes.Outcome best =
          all.best(
              all.bundles().stream()
                  .mapToDouble(
                      bundle ->
                          bundle.stream()
                              .mapToDouble(
                                  item ->
                                      stock.units(item) > 0
                                          ? worths[options.slot(item)]
                                          : Double.POSITIVE_INFINITY)
                              .sum())
                  .toArray());
      // An outcome may put a price on an item that it does not sell, though none is left.
      Arrays.setAll(
          second,
          slot -> stock.units(options.item(slot)) > 0 ? best.price(slot) : PriceList.NOT_OFFERED);
    }
    return climb(options, slots, posted, worths)
            >= climb(options, slots, second, worths) * (1 - 1e-9)
        ? posted
        : second;
  }

  /** Changes one price at a time while that gains, and returns the gain reached. */
  private static double climb(StepOptions options, int[] slots, double[] prices, double[] worths) {
    double most = options.net(prices, worths);
    for (int turn = 0, idle = 0; idle < slots.length && turn < MOST_SWEEPS * slots.length; turn++) {
      int slot = slots[turn % slots.length];
      double kept = prices[slot];
      prices[slot] =
          new SalesCurve(options, slot).add(prices, worths, 1).finish().bestPrice(worths[slot]);
      double net = prices[slot] == kept ? most : options.net(prices, worths);
      if (net > most) {
        most = net;
        idle = 1;
      } else {
        prices[slot] = net == most && kept == PriceList.NOT_OFFERED ? prices[slot] : kept;
        idle++;
      }
    }
    return most;
  }
}
