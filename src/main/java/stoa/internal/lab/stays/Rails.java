package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.List;
import stoa.internal.files.Problem;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;

/**
 * The floor and the ceiling of each night: those that the seller gave, and in a fit for revenue the
 * rest from the rates that were charged.
 */
record Rails(DemandModel model, Catalog catalog, StayTerms terms, double tick) {
  /** Rates from this size up are rounded to whole money. */
  private static final double WHOLE = 20;

  static double rounded(double rate) {
    return Math.min(Limits.VALUE, Money.round(rate, rate >= WHOLE ? 0 : Money.decimals(rate, 3)));
  }

  /** Every room's item for one night. */
  List<Item> on(int day) {
    double[] floor = new double[catalog.rooms()];
    double[] ceiling = new double[floor.length];
    for (int room = 0; room < floor.length; room++) {
      ValueLadder values = model.values(room, day);
      // No later arrival competes for a night after the season, so nothing else keeps its price up.
      double least =
          day <= terms.lastDay()
              ? values.least()
              : terms.elasticity().isNone() ? (1 + values.least()) / 2 : 1;
      floor[room] = terms.forRevenue() ? rounded(least * model.rate(room, day)) : 0;
      ceiling[room] =
          terms.forRevenue()
              ? Math.max(floor[room], rounded(values.most() * model.rate(room, day)))
              : Item.NO_CEILING;
    }
    double cap = Item.NO_CEILING;
    for (int at = catalog.rank.size() - 1; at >= 0; at--) {
      int room = catalog.rank.get(at);
      Problem.unless(
          !(catalog.floor(room, day) > cap),
          "no_allowed_price",
          "{rank}: the {floor} of %s is above the {ceiling} of a dearer room",
          catalog.night(room, day).id());
      cap = catalog.ceiling(room, day) < cap ? catalog.ceiling(room, day) : cap;
      floor[room] = Math.min(floor[room], cap);
      ceiling[room] = Math.min(ceiling[room], cap);
    }
    var items = new ArrayList<Item>();
    for (int room = 0; room < floor.length; room++) {
      items.add(item(room, day, floor[room], ceiling[room]));
    }
    for (int at = 1; at < catalog.rank.size() && terms.forRevenue(); at++) {
      Item cheaper = items.get(catalog.rank.get(at - 1));
      int room = catalog.rank.get(at);
      items.set(
          room,
          item(
              room,
              day,
              Math.max(floor[room], cheaper.floor()),
              Math.max(ceiling[room], cheaper.ceiling())));
    }
    return items;
  }

  /**
   * With default rails, which give way to the seller's and widen until they hold an allowed price.
   */
  private Item item(int room, int day, double least, double most) {
    String id = catalog.night(room, day).id();
    double floor = catalog.floor(room, day);
    double ceiling = catalog.ceiling(room, day);
    try {
      var given =
          new Item(
              id,
              model.room(room) == null ? 0 : catalog.supply(room, day),
              Double.isNaN(floor) ? 0 : floor,
              Double.isNaN(ceiling) ? Item.NO_CEILING : ceiling,
              terms.rules().ladder());
      var allowed = new AllowedPrices(given, tick);
      if (!terms.forRevenue()) {
        return given;
      }
      double low = Double.isNaN(floor) ? allowed.near(least) : floor;
      low = low > 0 || !Double.isNaN(floor) ? low : Math.min(allowed.above(0), given.ceiling());
      double high = allowed.atLeast(Math.max(low, most));
      return new Item(
          id,
          given.supply(),
          low,
          !Double.isNaN(ceiling) ? ceiling : high == PriceList.NOT_OFFERED ? most : high,
          given.ladder());
    } catch (BadInput noPrice) {
      throw terms.rules().leaveNoPrice(noPrice);
    }
  }

  Problem assumption() {
    return terms.elasticity().isNone()
        ? Problem.of(
            "rails",
            "Floors and ceilings hold each night within the range of the rates that you charged,"
                + " unless you gave your own.")
        : Problem.of(
            "rails",
            "Floors and ceilings hold each night from 0.8 to 1.5 times your usual rate for it,"
                + " unless you gave your own.");
  }
}
