package stoa.internal.testing;

import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;

/** Small random markets with an objective and price rules. */
public final class RuledMarkets {
  private RuledMarkets() {}

  /** Items on ladders, and types that choose among them. Values are whole, so ties happen. */
  public static Scenario withLadders(
      long seed, Objective objective, int items, int steps, int rungs) {
    var random = new SplittableRandom(seed);
    List<Item> stock =
        IntStream.range(0, items)
            .mapToObj(
                item ->
                    new Item(
                        "i" + item,
                        random.nextInt(1, 4),
                        0,
                        Item.NO_CEILING,
                        random
                            .ints(2, 20)
                            .distinct()
                            .limit(rungs)
                            .mapToObj(price -> 5.0 * price)
                            .toList()))
            .toList();
    return new Scenario(
        "ladders-" + seed,
        "",
        stock,
        periods(random, items, steps),
        null,
        new SellerRules(objective, 0, random.nextInt(2) == 0 ? TieRule.PASS : TieRule.BUY));
  }

  /** Any mixture of floors, ceilings, ladders, a tick and a rule for ties. */
  public static Scenario withAnyRules(long seed) {
    var random = new SplittableRandom(seed);
    List<Item> stock =
        IntStream.range(0, 3)
            .mapToObj(
                item ->
                    new Item(
                        "i" + item,
                        random.nextInt(0, 4),
                        random.nextBoolean() ? 0 : random.nextInt(300) / 10.0,
                        random.nextBoolean() ? Item.NO_CEILING : random.nextInt(400, 900) / 10.0,
                        random.nextInt(3) > 0 ? List.of() : List.of(9.99, 34.5, 59.0, 95.0)))
            .toList();
    double tick = new double[] {0, 0.01, 0.05, 1, 7}[random.nextInt(5)];
    return new Scenario(
        "rules-" + seed,
        "",
        stock,
        periods(random, 3, 6),
        null,
        new SellerRules(
            random.nextInt(2) == 0 ? Objective.WELFARE : Objective.REVENUE,
            tick,
            random.nextInt(2) == 0 ? TieRule.PASS : TieRule.BUY));
  }

  /** Three items in a row, and types that choose among single items and runs of them. */
  public static Scenario network(long seed, Objective objective, boolean ladders) {
    var random = new SplittableRandom(seed);
    List<Item> stock =
        IntStream.range(0, 3)
            .mapToObj(
                item ->
                    new Item(
                        "i" + item,
                        random.nextInt(1, 3),
                        0,
                        Item.NO_CEILING,
                        ladders
                            ? random
                                .ints(1, 12)
                                .distinct()
                                .limit(3)
                                .mapToObj(price -> 5.0 * price)
                                .toList()
                            : List.of()))
            .toList();
    List<DemandPeriod> periods =
        IntStream.range(0, 2)
            .mapToObj(
                period ->
                    new DemandPeriod(
                        "p" + period,
                        3,
                        IntStream.range(0, 3)
                            .mapToObj(
                                type ->
                                    new BuyerType(
                                        "t" + type, random.nextDouble(0.1, 0.33), options(random)))
                            .toList()))
            .toList();
    return new Scenario(
        "network-" + seed,
        "",
        stock,
        periods,
        null,
        new SellerRules(objective, 0, random.nextBoolean() ? TieRule.PASS : TieRule.BUY));
  }

  private static BuyerValues options(SplittableRandom random) {
    List<Bundle> runs =
        List.of(Bundle.of(0, 1), Bundle.of(1, 2), Bundle.of(0, 1, 2), Bundle.of(0, 2));
    return new BuyerValues(
        random.nextBoolean() ? Amounts.NONE : Amounts.of(random.nextInt(3), random.nextInt(10, 60)),
        random
            .ints(0, runs.size())
            .distinct()
            .limit(random.nextInt(1, 3))
            .mapToObj(at -> new BundleValue(runs.get(at), random.nextInt(30, 130)))
            .toList());
  }

  private static List<DemandPeriod> periods(SplittableRandom random, int items, int steps) {
    int most = random.nextInt(8) == 0 ? 1 : 4;
    return IntStream.range(0, steps / 2)
        .mapToObj(
            period ->
                new DemandPeriod(
                    "p" + period,
                    2,
                    IntStream.range(0, most)
                        .mapToObj(
                            type ->
                                new BuyerType(
                                    "t" + type,
                                    random.nextDouble(0.2, 1) / most,
                                    values(random, items)))
                        .toList()))
        .toList();
  }

  private static Amounts values(SplittableRandom random, int items) {
    var values = new HashMap<Integer, Double>();
    IntStream.range(0, items)
        .filter(item -> random.nextInt(4) > 0)
        .forEach(item -> values.put(item, (double) random.nextInt(10, 101)));
    return Amounts.of(values);
  }
}
