package stoa.internal.market;

import java.math.BigDecimal;
import java.util.Arrays;

/** The prices that an item's floor, ceiling and ladder, and the seller's tick, leave it. */
public final class AllowedPrices {
  /** What {@link #atMost} gives when every price is higher. */
  public static final double NONE = -1;

  private final double floor;
  private final double ceiling;
  private final double[] ladder;
  private final double tick;
  private final int decimals;

  /** Whether the floor and the ceiling are allowed though they are not multiples of the tick. */
  private final boolean ends;

  /**
   * @throws BadInput if no price is left
   */
  public AllowedPrices(Item item, double tick) {
    this(
        item.floor(),
        item.ceiling(),
        item.ladder().stream()
            .mapToDouble(Double::doubleValue)
            .filter(price -> price >= item.floor() && price <= item.ceiling())
            .toArray(),
        tick,
        false);
    if (least() == PriceList.NOT_OFFERED) {
      throw new BadInput(
          "item "
              + Names.quote(item.id())
              + " has no price: no multiple of the tick of "
              + Money.text(tick)
              + " lies from its floor to its ceiling");
    }
  }

  private AllowedPrices(double floor, double ceiling, double[] ladder, double tick, boolean ends) {
    this.floor = floor;
    this.ceiling = ceiling;
    this.ladder = ladder;
    this.tick = tick;
    this.ends = ends;
    decimals = Math.max(0, Money.decimal(tick).scale());
  }

  /** These prices, or where any price is allowed those with this many decimals. */
  public AllowedPrices rounded(int places) {
    return tick > 0 || ladder.length > 0
        ? this
        : new AllowedPrices(
            floor,
            ceiling,
            ladder,
            BigDecimal.ONE.movePointLeft(Math.min(places, Money.MOST_DECIMALS)).doubleValue(),
            true);
  }

  /** Whether anything but the floor limits the price. */
  public boolean restricts() {
    return tick > 0 || ladder.length > 0 || ceiling != Item.NO_CEILING;
  }

  public int rungs() {
    return ladder.length;
  }

  public boolean allows(double price) {
    return price >= 0 && atMost(price) == price;
  }

  public double least() {
    return atLeast(0);
  }

  /** The highest price that is not above an amount, or {@link #NONE}. */
  public double atMost(double amount) {
    double limit = Math.min(amount, ceiling);
    if (limit < floor) {
      return NONE;
    }
    if (ladder.length > 0) {
      int found = Arrays.binarySearch(ladder, limit + 0.0);
      int rung = found >= 0 ? found : -found - 2;
      return rung < 0 ? NONE : ladder[rung];
    }
    if (anyPriceNear(limit) || (ends && limit == ceiling)) {
      return limit;
    }
    double ticks = Math.rint(limit / tick);
    double price = multiple(ticks) <= limit ? multiple(ticks) : multiple(ticks - 1);
    return price >= floor ? price : ends ? floor : NONE;
  }

  /** The lowest price that is not below an amount, or {@link PriceList#NOT_OFFERED}. */
  public double atLeast(double amount) {
    double limit = Math.max(amount, floor);
    if (limit > ceiling) {
      return PriceList.NOT_OFFERED;
    }
    if (ladder.length > 0) {
      int found = Arrays.binarySearch(ladder, limit);
      int rung = found >= 0 ? found : -found - 1;
      return rung == ladder.length ? PriceList.NOT_OFFERED : ladder[rung];
    }
    if (anyPriceNear(limit) || (ends && limit == floor)) {
      return limit;
    }
    double ticks = Math.rint(limit / tick);
    double price = multiple(ticks) >= limit ? multiple(ticks) : multiple(ticks + 1);
    return price <= ceiling ? price : ends ? ceiling : PriceList.NOT_OFFERED;
  }

  public double below(double amount) {
    return atMost(Math.nextDown(amount));
  }

  public double above(double amount) {
    return atLeast(Math.nextUp(amount));
  }

  /** The highest price that is not above an amount, or else the least. */
  public double near(double amount) {
    double price = atMost(amount);
    return price == NONE ? least() : price;
  }

  /** There is no tick, or doubles of this size are about as far apart as ticks. */
  private boolean anyPriceNear(double amount) {
    return tick == 0 || amount / tick > 0x1p49;
  }

  private double multiple(double ticks) {
    return Money.round(ticks * tick, decimals);
  }
}
