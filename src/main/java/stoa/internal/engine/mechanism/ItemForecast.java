package stoa.internal.engine.mechanism;

import java.util.Arrays;

/**
 * One item's forecast: at each step that wants it, the odds of each number of units left and the
 * marginal worth of each unit. A cursor marks the step that a pass has reached.
 */
final class ItemForecast {
  /** The most units that the tables tell apart. */
  final int levels;

  /** The step at the cursor. */
  int step;

  private final boolean plentiful;
  private final double ticksInOne;
  private final int wanted;
  private final int width;
  private final double[] worths;
  private final double[] kept;
  private final double[] odds;
  private final double[] oddsNow;
  private final double[] oddsNext;
  private int cursor;

  ItemForecast(int supply, WantedSteps wantedSteps, int item, double ticksInOne) {
    this.ticksInOne = ticksInOne;
    plentiful = plentiful(supply, wantedSteps, item);
    levels = plentiful ? 1 : supply;
    wanted = wantedSteps.count(item);
    width = levels + 1;
    worths = new double[(wanted + 1) * width];
    kept = new double[worths.length];
    odds = new double[wanted * width];
    oddsNow = new double[width];
    oddsNext = new double[width];
  }

  static double bytes(int supply, WantedSteps wantedSteps, int item) {
    return 3.0
        * Double.BYTES
        * wantedSteps.count(item)
        * (plentiful(supply, wantedSteps, item) ? 2 : supply + 1);
  }

  /** Demand all but never reaches the supply, so a unit is worth nothing and none runs out. */
  private static boolean plentiful(int supply, WantedSteps wantedSteps, int item) {
    return supply
        >= Math.min(
            wantedSteps.count(item),
            wantedSteps.expected(item) + 8 * Math.sqrt(wantedSteps.expected(item)) + 8);
  }

  /** Forgets all rounds: no unit is worth anything, and none has sold. */
  void restart() {
    Arrays.fill(worths, 0);
    Arrays.setAll(odds, at -> at % width == levels ? 1 : 0);
  }

  /** Makes this round's worths the ones that prices come from. */
  void keep() {
    System.arraycopy(worths, 0, kept, 0, kept.length);
  }

  /**
   * The kept worth of the last of {@code units} once {@code gone} of the item's steps have passed.
   */
  double worth(int gone, int units) {
    return kept[gone * width + Math.min(units, levels)];
  }

  /**
   * The price at the cursor, net of the floor. It is rounded as posted, since that can make a tie.
   */
  double price(int units) {
    return Math.max(0, Math.floor(worths[(cursor + 1) * width + units] * ticksInOne) / ticksInOne);
  }

  /** The chance of this many units at the cursor. */
  double chance(int units) {
    return oddsNow[units];
  }

  void rewind() {
    step = 0;
    cursor = -1;
    Arrays.fill(oddsNext, 0);
    oddsNext[levels] = 1;
  }

  /** Enters the next step, blending its new odds into the old so that the rounds settle. */
  void stepForward(double inertia) {
    cursor++;
    for (int units = 0; units < width; units++) {
      oddsNow[units] = oddsNext[units];
      odds[cursor * width + units] =
          inertia * odds[cursor * width + units] + (1 - inertia) * oddsNext[units];
    }
  }

  /** Records the chance of a sale at the cursor, given that this many units are left. */
  void sell(int units, double chance) {
    if (!plentiful) {
      oddsNext[units] -= chance * oddsNow[units];
      oddsNext[units - 1] += chance * oddsNow[units];
    }
  }

  void windToEnd() {
    step = 0;
    cursor = wanted;
  }

  void stepBack() {
    cursor--;
    System.arraycopy(worths, (cursor + 1) * width, worths, cursor * width, width);
    System.arraycopy(odds, cursor * width, oddsNow, 0, width);
  }

  /** Records welfare that the item adds at the cursor when this many units are left. */
  void earn(int units, double welfare) {
    if (!plentiful) {
      worths[cursor * width + units] += welfare;
      if (units < levels) {
        worths[cursor * width + units + 1] -= welfare;
      }
    }
  }
}
