package stoa.internal.engine.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.TieRule;

/**
 * What the types of a step may take, on flat arrays, leaving out what can never sell.
 *
 * <p>An <em>option</em> is an item or a bundle that one type values. The step's items are numbered
 * by <em>slot</em>, and prices and worths are arrays by slot. An option's <em>reward</em> is what
 * its sale adds to the objective.
 */
public final class StepOptions {
  /** The choice of a type that takes nothing. */
  public static final int NONE = -1;

  final TieRule ties;
  final boolean revenue;
  private final boolean choice;

  // By slot.
  final int[] item;
  final AllowedPrices[] allowed;
  final double[] floor;
  final int[][] wanting;

  // By type.
  final double[] probability;
  final int[] firstOption;

  // By option.
  final int[] type;
  final double[] value;
  final int[][] slots;

  private record Option(int type, Bundle items, double value) {}

  public StepOptions(PriceGrid grid, List<BuyerType> types) {
    Scenario scenario = grid.scenario();
    ties = scenario.rules().ties();
    revenue = scenario.objective() == Objective.REVENUE;
    probability = types.stream().mapToDouble(BuyerType::probability).toArray();
    firstOption = new int[types.size() + 1];
    var options = new ArrayList<Option>();
    for (int at = 0; at < types.size(); at++) {
      int own = at;
      types
          .get(at)
          .options()
          .forEachOption(
              (items, worth) -> {
                if (probability[own] > 0 && scenario.canSell(items, worth)) {
                  options.add(new Option(own, items, worth));
                }
              });
      firstOption[at + 1] = options.size();
    }
    item =
        options.stream()
            .flatMapToInt(option -> option.items().stream())
            .sorted()
            .distinct()
            .toArray();
    allowed = IntStream.of(item).mapToObj(grid::of).toArray(AllowedPrices[]::new);
    floor = IntStream.of(item).mapToDouble(each -> scenario.item(each).floor()).toArray();
    type = options.stream().mapToInt(Option::type).toArray();
    value = options.stream().mapToDouble(Option::value).toArray();
    slots =
        options.stream()
            .map(option -> option.items().stream().map(this::slot).toArray())
            .toArray(int[][]::new);
    wanting = wanting();
    choice =
        IntStream.range(0, types.size())
            .anyMatch(each -> firstOption[each + 1] - firstOption[each] > 1);
  }

  /** By slot, the types with an option that holds it. */
  private int[][] wanting() {
    var types = Stream.generate(IntStream::builder).limit(item.length).toList();
    int[] last = new int[item.length];
    Arrays.fill(last, NONE);
    for (int option = 0; option < slots.length; option++) {
      for (int slot : slots[option]) {
        if (last[slot] != type[option]) {
          last[slot] = type[option];
          types.get(slot).add(type[option]);
        }
      }
    }
    return types.stream().map(each -> each.build().toArray()).toArray(int[][]::new);
  }

  /** The number of slots. */
  public int width() {
    return item.length;
  }

  public int item(int slot) {
    return item[slot];
  }

  /** An item's slot, or a negative number. */
  public int slot(int item) {
    return Arrays.binarySearch(this.item, item);
  }

  public int types() {
    return probability.length;
  }

  public double probability(int buyer) {
    return probability[buyer];
  }

  public int options() {
    return value.length;
  }

  /** The type that an option belongs to. */
  public int type(int option) {
    return type[option];
  }

  public int[] slots(int option) {
    return slots[option].clone();
  }

  /** The most that an option's sale can add to the objective. */
  public double mostReward(int option) {
    return revenue
        ? Math.min(
            value[option],
            IntStream.of(slots[option])
                .mapToDouble(slot -> allowed[slot].atMost(value[option]))
                .sum())
        : value[option] - IntStream.of(slots[option]).mapToDouble(slot -> floor[slot]).sum();
  }

  /** The types that want a slot, in order. */
  public int[] wanting(int slot) {
    return wanting[slot].clone();
  }

  /** The chance that a buyer comes who wants an item. */
  public double chanceWanted(int slot) {
    return IntStream.of(wanting[slot]).mapToDouble(each -> probability[each]).sum();
  }

  /** Whether some type has several options. */
  public boolean hasChoice() {
    return choice;
  }

  public boolean hasBundles() {
    return Arrays.stream(slots).anyMatch(parts -> parts.length > 1);
  }

  /** About how many operations it takes to draw every item's {@link SalesCurve} once. */
  public long work() {
    long[] parts = new long[types()];
    for (int option = 0; option < slots.length; option++) {
      parts[type[option]] += slots[option].length;
    }
    return Arrays.stream(wanting)
        .flatMapToInt(IntStream::of)
        .mapToLong(each -> 8 + parts[each])
        .sum();
  }

  double total(int option, double[] prices) {
    double total = 0;
    for (int slot : slots[option]) {
      total = Money.add(total, prices[slot]);
    }
    return total;
  }

  /** The option that a type takes, or {@link #NONE}. */
  public int choose(int buyer, double[] prices) {
    int best = NONE;
    double most = 0;
    for (int option = firstOption[buyer]; option < firstOption[buyer + 1]; option++) {
      double surplus = value[option] - total(option, prices);
      if (best == NONE ? ties.accepts(surplus) : surplus > most) {
        best = option;
        most = surplus;
      }
    }
    return best;
  }

  /** An option's reward, less the worth of the units that it takes. */
  double net(int option, double[] prices, double[] worths) {
    double net = revenue ? 0 : value[option];
    for (int slot : slots[option]) {
      net += (revenue ? prices[slot] : -floor[slot]) - worths[slot];
    }
    return net;
  }

  /** The expected reward of the step, less the worth of the units sold. */
  public double net(double[] prices, double[] worths) {
    double net = 0;
    for (int buyer = 0; buyer < probability.length; buyer++) {
      int option = choose(buyer, prices);
      net += option == NONE ? 0 : probability[buyer] * net(option, prices, worths);
    }
    return net;
  }

  /**
   * The highest price of a slot at which an option beats its rival, or {@link AllowedPrices#NONE}.
   *
   * @param others the prices of the option's other items, together
   * @param rival the type's best option without this slot, or {@link #NONE}
   */
  double highestPrice(int option, int slot, double others, int rival, double rivalSurplus) {
    boolean winsTies = rival == NONE ? ties == TieRule.BUY : option < rival;
    double even = value[option] - others - rivalSurplus;
    double noise = 8 * Math.ulp(value[option]);
    if (others > 0) {
      return allowed[slot].atMost(winsTies ? even + noise : even - noise);
    }
    // A buyer compares doubles, so a tie in decimal is settled by the same subtraction here.
    double price = allowed[slot].atMost(even + noise);
    double surplus = value[option] - price;
    if (price == AllowedPrices.NONE
        || surplus > rivalSurplus
        || (winsTies && surplus == rivalSurplus)) {
      return price;
    }
    return allowed[slot].atMost(Math.min(Math.nextDown(price), even - noise));
  }

  /** The most that a type would pay for anything that holds a slot. */
  public double highestValue(int slot) {
    return IntStream.range(0, value.length)
        .filter(option -> Arrays.binarySearch(slots[option], slot) >= 0)
        .mapToDouble(option -> value[option])
        .max()
        .orElse(0);
  }

  /** These prices, with no other item on sale. */
  public PriceList list(double[] prices) {
    return Amounts.of(item, prices, prices.length).asPrices();
  }
}
