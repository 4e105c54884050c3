package stoa.internal.engine.mechanism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/**
 * Keeps a seller who aims at revenue from giving anything away.
 *
 * <p>The best prices may be 0 for an item that nobody is expected to want, or for one item of a
 * bundle whose others take all of its value. Real buyers would take those for nothing. So an item
 * that could be free gets a <em>reserve</em>: half the least that any type would pay for a unit.
 * One that no type wants is off sale.
 */
public final class Reserves {
  private static final double SHARE_OF_LEAST_VALUE = 0.5;

  private final Scenario scenario;
  private final PriceGrid grid;

  /** By item: the last step that wants it, or 0 for none. */
  private final int[] lastWanted;

  /** By item; {@link PriceList#NOT_OFFERED} if nobody wants it or its only price is 0. */
  private final double[] reserve;

  public Reserves(Scenario scenario) {
    this.scenario = scenario;
    grid = new PriceGrid(scenario, PriceGrid.EVERYDAY_DIGITS);
    lastWanted = new int[scenario.items().size()];
    double[] leastValue = new double[lastWanted.length];
    Arrays.fill(leastValue, Double.POSITIVE_INFINITY);
    for (int step = 0; step < scenario.steps(); ) {
      DemandPeriod period = scenario.buyerAt(step + 1);
      step += period.repeat();
      int last = step;
      for (BuyerType type : period.wanting()) {
        type.options()
            .forEachOption(
                (items, value) -> {
                  for (int at = 0; at < items.size() && value > 0; at++) {
                    int item = items.item(at);
                    lastWanted[item] = last;
                    leastValue[item] = Math.min(leastValue[item], value / items.size());
                  }
                });
      }
    }
    reserve = new double[lastWanted.length];
    Arrays.setAll(
        reserve,
        item ->
            lastWanted[item] == 0
                ? PriceList.NOT_OFFERED
                : positive(item, SHARE_OF_LEAST_VALUE * leastValue[item]));
  }

  /** The highest price above 0 that is not above an amount, or else the least above 0. */
  private double positive(int item, double amount) {
    double price = grid.of(item).atMost(amount);
    return price > 0 ? price : grid.of(item).above(0);
  }

  /** The scenario with the reserves as floors, for a search that then needs no correcting. */
  public Scenario asFloors() {
    return withFloors(item -> reserve[item]);
  }

  /** The scenario with every price allowed but 0, for a search that must find the optimum. */
  Scenario withoutZero() {
    return withFloors(item -> positive(item, 0));
  }

  private Scenario withFloors(IntToDoubleFunction floors) {
    var items = new ArrayList<>(scenario.items());
    for (int at = 0; at < items.size(); at++) {
      Item item = items.get(at);
      double floor = floors.applyAsDouble(at);
      if (scenario.allowed(at).least() == 0 && floor != PriceList.NOT_OFFERED) {
        items.set(at, new Item(item.id(), item.supply(), floor, item.ceiling(), item.ladder()));
      }
    }
    return scenario.withItems(items);
  }

  /** An item's reserve if it could be free, and else its least price. */
  public double least(int item) {
    double least = scenario.allowed(item).least();
    return least > 0 ? least : reserve[item];
  }

  /** A price as it is posted. */
  private double guard(int item, double price) {
    return lastWanted[item] == 0 ? PriceList.NOT_OFFERED : price > 0 ? price : reserve[item];
  }

  /** Lists with no price of 0, and without the items that no type to come wants. */
  Lottery guard(int step, Lottery lottery) {
    return lottery.map(
        list ->
            item ->
                step > lastWanted[item] ? PriceList.NOT_OFFERED : guard(item, list.price(item)));
  }

  /** The same mechanism with no price of 0. */
  public Mechanism guard(Mechanism free) {
    return new Guarded(this, free);
  }

  /** The same for a table, in which an item keeps its last price once nobody is to want it. */
  public Schedule guard(Schedule free) {
    return new GuardedSchedule(this, free);
  }

  private record Guarded(Reserves reserves, Mechanism free) implements Mechanism {
    @Override
    public Lottery lottery(int step, Stock stock) {
      return reserves.guard(step, free.lottery(step, stock));
    }

    @Override
    public boolean withdraws() {
      return free.withdraws();
    }

    @Override
    public List<Withdrawal> withdraw(
        int step, Stock stock, int ticket, UniformRandomProvider random) {
      return free.withdraw(step, stock, ticket, random);
    }

    @Override
    public double cacheBytes() {
      return free.cacheBytes();
    }
  }

  private record GuardedSchedule(Reserves reserves, Schedule free) implements Schedule {
    @Override
    public double price(int step, int item, int units) {
      return reserves.guard(item, free.price(step, item, units));
    }

    @Override
    public Lottery lottery(int step, Stock stock) {
      PriceList list = free.lottery(step, stock).list(0);
      return Lottery.certain(item -> reserves.guard(item, list.price(item)));
    }

    @Override
    public double worth(int step, int item, int units) {
      return free.worth(step, item, units);
    }

    @Override
    public boolean isGuide() {
      return free.isGuide();
    }

    @Override
    public int sameUntil(int step, int item) {
      return free.sameUntil(step, item);
    }
  }
}
