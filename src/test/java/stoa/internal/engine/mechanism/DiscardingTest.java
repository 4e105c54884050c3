package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.testing.Cases;

class DiscardingTest {
  @ParameterizedTest
  @CsvSource({
    "pivotal-discard,1,0.678",
    "pivotal-discard,3,0.678",
    "pivotal-vertex,1,0.685",
    "independent,1,0.632",
    "independent,3,0.632"
  })
  void aUnitIsFreeAsOftenAsTheScaledPlanSays(String name, int mostSupply, double share) {
    Scenario scenario =
        new RandomMarket(5, 14, 1, 1, mostSupply, Valuation.UNIFORM, name.endsWith("vertex"))
            .generate("bernoulli", Graph.er(0.6), 4);
    MechanismFactory factory = Cases.factory(scenario);
    Preset preset = Presets.named(name);
    Mechanism mechanism = factory.build(preset).mechanism();
    int runs = 30_000;
    double[][] free = new double[scenario.steps() + 1][5];
    double welfare = 0;
    UniformRandomProvider random = Seeds.SELLER.stream(1, 0);
    for (int run = 0; run < runs; run++) {
      var selling = new MarketRun(scenario, mechanism, any -> random);
      Stock stock = selling.stock();
      for (int step = 1; step <= scenario.steps(); step++) {
        Quote quote = selling.quote();
        Amounts values =
            scenario.buyerAt(step).valuesOf(scenario.typeAt(step, random.nextDouble())).items();
        int bought = quote.prices().choose(values);
        selling.sell(Bundle.of(bought));
        if (bought != PriceList.PASS) {
          welfare += values.get(bought, 0) / runs;
        }

        for (int item = 0; item < 5; item++) {
          free[step][item] += (double) stock.units(item) / scenario.item(item).supply() / runs;
        }
      }
    }
    Edges edges = factory.plan().edges();
    double[] planned = new double[5];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          int item = edges.item(edge);
          planned[item] += factory.plan().allocation(column) / edges.supply(item);
          assertThat(free[step][item])
              .isCloseTo(1 - preset.scaling().scale(0, planned[item]), within(0.012));
        });
    assertThat(welfare).isGreaterThan(share * factory.plan().upperBound());
  }
}
