package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;
import stoa.internal.market.Window;

/**
 * The demand that a plan is made for: a scenario of the whole season from its step {@code from} on,
 * which is the shop's step {@code step}. The two differ once the number of steps has been changed.
 */
public record RemainingDemand(Scenario season, int from, int step) {
  int lastStep() {
    return shopStep(season.steps());
  }

  public int shopStep(int seasonStep) {
    return seasonStep - from + step;
  }

  int seasonStep(int shopStep) {
    return shopStep - step + from;
  }

  /** What is left of it at a later step of the shop. */
  public RemainingDemand at(int shopStep) {
    return new RemainingDemand(season, seasonStep(shopStep), shopStep);
  }

  /**
   * Another season in place of this one, from as far into it as the shop has come: by the hours, or
   * else by the scenarios' times, or else by the share of the steps.
   */
  RemainingDemand replacedBy(Scenario other, ShopHours hours, long now) {
    int byClock = new ShopClock(hours.following(other), other).stepAt(now);
    int position =
        hours.timed() && new ShopClock(hours, season).stepAt(now) >= from
            ? byClock
            : sameMoment(other);
    BadInput.unless(position <= other.steps(), "the scenario's time is already over");
    return new RemainingDemand(other, position, step);
  }

  private int sameMoment(Scenario other) {
    Window window = season.buyerAt(from).window();
    if (window == null || other.buyers().stream().anyMatch(period -> period.window() == null)) {
      return 1 + (int) ((from - 1L) * other.steps() / season.steps());
    }
    LocalDate origin = Night.first(season);
    LocalDate next = Night.first(other);
    boolean countsDown = season.clock() == null && window.to() < window.from();
    long later =
        origin != null && next != null && countsDown ? ChronoUnit.DAYS.between(origin, next) : 0;
    return new Timetable(other).stepAt(timeAt(window, 0.5) + (double) later);
  }

  /** The scenario's time at which its first step starts, if it has times. */
  public @Nullable Double time() {
    Window window = from > season.steps() ? null : season.buyerAt(from).window();
    return window == null ? null : timeAt(window, 0);
  }

  private double timeAt(Window window, double shareOfStep) {
    int first = season.firstStep(season.entryAt(from));
    double share = (from - first + shareOfStep) / season.buyerAt(from).repeat();
    return window.from() + share * (window.to() - window.from());
  }

  /** The scenario to plan: these steps alone, with this stock, by item id, as the supply. */
  public Scenario with(Map<String, Integer> stock) {
    var periods = new ArrayList<DemandPeriod>();
    int gone = from - 1;
    for (DemandPeriod period : season.buyers()) {
      if (period.repeat() > gone) {
        periods.add(new DemandPeriod(period.id(), period.repeat() - gone, period.types()));
      }
      gone = Math.max(0, gone - period.repeat());
    }
    List<Item> items =
        season.items().stream()
            .map(item -> item.withSupply(stock.getOrDefault(item.id(), 0)))
            .toList();
    return new Scenario(season.name(), "", items, periods, null, season.rules());
  }
}
