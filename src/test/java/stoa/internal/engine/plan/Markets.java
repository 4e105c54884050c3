package stoa.internal.engine.plan;

import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

/** Markets for the planners' tests. */
final class Markets {
  private Markets() {}

  static Scenario bundled(String name) {
    return ScenarioReader.read(BundledFiles.SCENARIOS.named(name), warning -> {});
  }

  /** Reads items and buyers written with single quotes. */
  static Scenario of(String items, String buyers) {
    String json = "{'items': [" + items + "], 'buyers': [" + buyers + "]}";
    return ScenarioReader.read(TextSource.of("test", json.replace('\'', '"')), warning -> {});
  }

  static Scenario times(double factor, Scenario scenario) {
    return new Scenario(
        scenario.name(),
        scenario.items().stream()
            .map(item -> new Item(item.id(), item.supply(), item.floor() * factor))
            .toList(),
        scenario.buyers().stream()
            .map(
                buyer ->
                    new DemandPeriod(
                        buyer.id(),
                        buyer.repeat(),
                        buyer.types().stream()
                            .map(
                                type ->
                                    new BuyerType(
                                        type.id(), type.probability(), type.values().times(factor)))
                            .toList()))
            .toList());
  }

  /** A small market, often degenerate: ties, sure and rare buyers, no supply, floors, repeats. */
  static Scenario small(long seed) {
    var random = new SplittableRandom(seed);
    int mostSupply = random.nextBoolean() ? 1 : 5;
    var items = new ArrayList<Item>();
    for (int item = random.nextInt(1, 6); item > 0; item--) {
      items.add(
          new Item(
              "i" + item,
              random.nextInt(10) == 0 ? 0 : random.nextInt(1, mostSupply + 1),
              random.nextInt(8) == 0 ? 1 : 0));
    }
    DoubleSupplier value =
        switch (random.nextInt(5)) {
          case 0 -> () -> 1;
          case 1 -> () -> random.nextInt(4);
          case 2 -> () -> 3 * random.nextDouble();
          case 3 -> () -> Math.exp(1.5 * random.nextGaussian());
          default -> () -> Math.pow(10, random.nextInt(-3, 7));
        };
    DoubleSupplier arrival =
        switch (random.nextInt(4)) {
          case 0 -> () -> 1;
          case 1 -> () -> random.nextInt(3) / 2.0;
          case 2 -> random::nextDouble;
          default -> () -> Math.pow(10, -random.nextInt(7));
        };
    var buyers = new ArrayList<DemandPeriod>();
    for (int buyer = random.nextInt(1, 9); buyer > 0; buyer--) {
      int count = random.nextInt(1, 4);
      var types = new ArrayList<BuyerType>();
      for (int type = 0; type < count; type++) {
        var values = new TreeMap<Integer, Double>();
        for (int item = 0; item < items.size(); item++) {
          if (random.nextInt(3) > 0) {
            values.put(item, value.getAsDouble());
          }
        }
        types.add(new BuyerType("t" + type, arrival.getAsDouble() / count, Amounts.of(values)));
      }
      buyers.add(new DemandPeriod("b" + buyer, random.nextInt(4) == 0 ? 3 : 1, types));
    }
    return new Scenario("small-" + seed, items, buyers);
  }

  static Scenario random(int items, int steps, int types, int supply, Valuation valuation) {
    return new RandomMarket(items, steps, types, supply, supply, valuation, false)
        .generate("random", Graph.er(0.5), 1);
  }
}
