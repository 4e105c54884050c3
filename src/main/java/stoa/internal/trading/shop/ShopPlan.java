package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.ById;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * The plan in force, which never changes. Its scenario has the season's items, and starts at the
 * step at which it was asked for.
 *
 * <p>A shop that came back from a checkpoint may have only an outline of both scenarios, with their
 * items and times, as it needs no more to trade. {@link #wholeSeason} has the buyers.
 */
public final class ShopPlan {
  private static final double MOST_DAYS = 100_000;

  private final Terms terms;
  private final RemainingDemand demand;
  private final Supplier<Scenario> wholeSeason;
  private final ShopHours hours;
  private final int shopPricing;
  private final String commitment;

  /** By item, the last step of the season at which it may sell. */
  private final int[] lastSteps;

  ShopPlan(
      Terms terms,
      RemainingDemand demand,
      Supplier<Scenario> wholeSeason,
      ShopHours hours,
      int shopPricing,
      String commitment) {
    BadInput.unless(
        terms.scenario().itemIds().equals(demand.season().itemIds()),
        "the plan does not have the scenario's items");
    BadInput.unless(
        demand.from() >= 1
            && terms.scenario().steps() == demand.season().steps() - demand.from() + 1,
        "the plan does not cover the steps that are left");
    BadInput.unless(
        !terms.mechanism().algorithm().withdraws(), "a shop's mechanism cannot withdraw units");
    BadInput.unless(
        shopPricing <= ShopPrices.LATEST,
        "the shop's pricing is unknown: it is forged, or needs a newer Stoa");
    this.terms = terms;
    this.demand = demand;
    this.wholeSeason = wholeSeason;
    this.hours = hours.following(demand.season());
    this.shopPricing = shopPricing;
    this.commitment = commitment;
    lastSteps = NightEnds.lastSteps(demand.season());
  }

  /** By item, whether some buyer who may come could be sold it. */
  static BitSet wanted(Scenario planned) {
    var wanted = new BitSet();
    for (DemandPeriod period : planned.buyers()) {
      for (BuyerType type : period.wanting()) {
        type.options()
            .forEachOption(
                (items, value) -> {
                  if (planned.canSell(items, value)) {
                    items.stream().forEach(wanted::set);
                  }
                });
      }
    }
    return wanted;
  }

  public Terms terms() {
    return terms;
  }

  public RemainingDemand demand() {
    return demand;
  }

  /** The season with all of its buyers. Any thread may call it, and it may take a while. */
  public Scenario wholeSeason() {
    return wholeSeason.get();
  }

  public ShopHours hours() {
    return hours;
  }

  public int shopPricing() {
    return shopPricing;
  }

  public String commitment() {
    return commitment;
  }

  /** The units that it was made for, at which a mechanism's tables end. */
  public int supply(int item) {
    return terms.scenario().item(item).supply();
  }

  /** By item id. */
  public Map<String, Integer> supplies() {
    return ById.units(this::supply, terms.scenario());
  }

  int planStep(int shopStep) {
    return shopStep - demand.step() + 1;
  }

  /** Whether its prices answer to demand, which those of greedy and given ones do not. */
  boolean followsDemand() {
    Preset preset = terms.mechanism();
    return preset.algorithm() != Algorithm.GREEDY && preset.prices().isEmpty();
  }

  /** Whether an item is a night that is over, by a step of the shop or by the date. */
  boolean past(int item, int step, @Nullable LocalDate today) {
    List<Night> nights = demand.season().nights();
    return demand.seasonStep(step) > lastSteps[item]
        || (today != null && !nights.isEmpty() && nights.get(item).date().isBefore(today));
  }

  /** The date of one of the season's times, if they count down in days to its first night. */
  public @Nullable LocalDate dateAt(double time) {
    LocalDate first = Night.first(demand.season());
    boolean countsDown = lastSteps.length > 0 && lastSteps[0] != Integer.MAX_VALUE;
    return first == null || !countsDown || time > 0
        ? null
        : first.plusDays((long) Math.min(-time, MOST_DAYS));
  }

  /** The first night that is not over; null if there is none. */
  public @Nullable LocalDate onSaleFrom(int step, @Nullable LocalDate today) {
    List<Night> nights = demand.season().nights();
    return IntStream.range(0, nights.size())
        .filter(item -> !past(item, step, today))
        .mapToObj(item -> nights.get(item).date())
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The day after the last night that is over; null if none is. */
  @Nullable LocalDate pastUntil(int step, @Nullable LocalDate today) {
    List<Night> nights = demand.season().nights();
    return IntStream.range(0, nights.size())
        .filter(item -> past(item, step, today))
        .mapToObj(item -> nights.get(item).date().plusDays(1))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }
}
