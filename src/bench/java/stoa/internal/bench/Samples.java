package stoa.internal.bench;

import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Scenario;

/** The benchmark's markets, the same in every run. */
final class Samples {
  private Samples() {}

  static Scenario hotelNight() {
    return ScenarioReader.read(BundledFiles.SCENARIOS.named("hotel-night"), warning -> {});
  }

  /** One unit of each item. */
  static Scenario random(int items, int steps, int types, double density, Valuation valuation) {
    return new RandomMarket(items, steps, types, 1, 1, valuation, false)
        .generate("er", Graph.er(density), 1);
  }

  /** 8 items of supply 90 to 110 over 2,000 steps of 6 types: 50,000 edges. */
  static Scenario deepStock() {
    return new RandomMarket(8, 2000, 6, 90, 110, Valuation.UNIFORM, false)
        .generate("er", Graph.er(0.52), 1);
  }
}
