package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import stoa.internal.files.Problem;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;

/**
 * Learns a scenario from a history. In each window, every item keeps the mean number of buyers who
 * want it. For welfare it also keeps the mean sum of their values, and for revenue the share of
 * them above each price.
 *
 * @param windows the most windows, or 0 to suit the data
 * @param types the most types in a window, or 0 to suit the data
 */
public record Fitter(int windows, int types) {
  public static final Fitter DEFAULT = new Fitter(0, 0);

  private static final int DIGITS = 7;
  static final MathContext CHANCES = new MathContext(DIGITS, RoundingMode.DOWN);

  /** By default, types are cut down to keep a plan near this many edges. */
  static final int AMPLE_EDGES = 300_000;

  public Scenario fit(History history) {
    return fit(history, SellerRules.DEFAULT);
  }

  public Scenario fit(History history, SellerRules rules) {
    return fit(history, rules, Progress.NONE);
  }

  public Scenario fit(History history, SellerRules rules, Progress progress) {
    List<DemandWindow> demands = Windows.cut(history, windows);
    int[] steps = StepCounts.of(history, demands);
    long allSteps = Arrays.stream(steps).asLongStream().sum();
    checkLimit("steps", allSteps, Limits.STEPS, "use shorter episodes or fewer {windows}");
    int most = types > 0 ? types : suitedTypes(history, allSteps);
    Grouping grouping = Grouping.forWelfare(history.items());
    IntFunction<List<BuyerGroup>> groups =
        rules.objective() == Objective.REVENUE
            ? RevenueGroups.of(history, demands, steps, types, rules)::get
            : at -> grouping.of(demands.get(at).arrivals(), most);
    var periods = new ArrayList<DemandPeriod>();
    long edges = 0;
    for (int at = 0; at < steps.length; at++) {
      progress.reached((double) at / steps.length, "");
      DemandWindow demand = demands.get(at);
      long chances = (long) steps[at] * history.episodes().size();
      List<BuyerType> buyerTypes = types(groups.apply(at), chances, history.items());
      edges += steps[at] * width(buyerTypes);
      checkLimit(
          "edges", edges, Limits.EDGES, "use shorter episodes, fewer {types} or fewer items");
      periods.add(new DemandPeriod("window-" + (at + 1), steps[at], buyerTypes, demand.window()));
    }
    List<Episode> episodes = history.episodes();
    String description =
        String.format(
            Locale.ROOT,
            "Fitted to past demand. Buyers: %d. Episodes: %d, from %s to %s. A price paid that"
                + " stands in for a value is a lower bound on it.",
            history.buyers(),
            episodes.size(),
            episodes.get(0).name(),
            episodes.get(episodes.size() - 1).name());
    return new Scenario(
        history.name(), description, history.items(), periods, history.clock(), rules);
  }

  private static int suitedTypes(History history, long steps) {
    int supplied = (int) history.items().stream().filter(item -> item.supply() > 0).count();
    long values =
        Episode.allArrivals(history.episodes()).mapToLong(each -> each.values().size()).sum();
    double width = values == 0 ? 1 : (double) values / history.buyers();
    int useful = Math.min(64, Math.max(16, 8 * supplied) + history.items().size() - supplied);
    return (int) Math.min(useful, Math.max(8, AMPLE_EDGES / (width * (double) steps)));
  }

  /** The edges of one step. */
  static long width(List<BuyerType> types) {
    return types.stream().mapToLong(type -> Math.max(1, type.values().size())).sum();
  }

  static void checkLimit(String what, long count, int most, String advice) {
    Problem.unless(
        count <= most,
        "fit_too_large",
        "the fitted scenario would have more %s than the limit of %s; " + advice,
        what,
        most);
  }

  /** Names each type by its favourite item and its rank in value: {@code sea-1} is the lowest. */
  private static List<BuyerType> types(List<BuyerGroup> groups, long chances, List<Item> items) {
    var ranks = new HashMap<String, Integer>();
    var types = new ArrayList<BuyerType>();
    Comparator<BuyerGroup> order =
        Comparator.<BuyerGroup>comparingInt(group -> WantedItems.of(group.values()).favourite())
            .thenComparingDouble(group -> WantedItems.most(group.values()));
    for (BuyerGroup group : groups.stream().sorted(order).toList()) {
      String favourite = items.get(WantedItems.of(group.values()).favourite()).id();
      String stem = favourite.replaceFirst("(?s)^(.{180}).+", "$1");
      // Rounded down, so that a window's probabilities never sum to more than 1.
      BigDecimal chance =
          BigDecimal.valueOf(group.buyers()).divide(BigDecimal.valueOf(chances), CHANCES);
      String id = stem + "-" + ranks.merge(stem, 1, Integer::sum);
      types.add(new BuyerType(id, chance.doubleValue(), rounded(group.values())));
    }
    return types;
  }

  static double rounded(double value) {
    return Money.round(value, Money.decimals(value, DIGITS));
  }

  static Amounts rounded(Amounts values) {
    var positive = new HashMap<Integer, Double>();
    for (int at = 0; at < values.size(); at++) {
      double value = values.amount(at);
      if (value > 0) {
        positive.put(values.item(at), rounded(value));
      }
    }
    return Amounts.of(positive);
  }
}
