package stoa.internal.engine.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sample;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Stock;
import stoa.internal.testing.Cases;

class WelfareTest {
  @Test
  void pivotalBeatsItsShadowAndItsGuarantee() {
    for (int seed = 0; seed < 80; seed++) {
      MechanismFactory factory =
          Cases.factory(
              Cases.random(seed, List.of(Valuation.values()).get(seed % 4), 1 + seed % 3));
      double shadow =
          Cases.exactWelfare(factory, new Policy.Shadowed("shadow", factory.shadow(Scaling.PAPER)));
      assertThat(shadow).isGreaterThanOrEqualTo(0.678 * factory.plan().upperBound());
      assertThat(Cases.exactWelfare(factory, "pivotal"))
          .isBetween(shadow * (1 - 1e-6), factory.philosopherIfAffordable().optimum() * (1 + 1e-9));
      assertThat(factory.philosopherIfAffordable().optimum())
          .isLessThanOrEqualTo(factory.plan().upperBound() * (1 + 1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UNIFORM,1",
    "UNIFORM,3",
    "TIED,1",
    "TIED,3",
    "UNIT,1",
    "UNIT,3",
    "LOGNORMAL,1",
    "LOGNORMAL,3"
  })
  void forecastAndAutoAverageWithinHalfAPercentOfThePhilosopher(Valuation values, int mostSupply) {
    var forecast = new DoubleSummaryStatistics();
    var withoutPhilosopher = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 40; seed++) {
      MechanismFactory factory = Cases.factory(Cases.random(seed, values, mostSupply));
      double best = factory.philosopherIfAffordable().optimum();
      if (best > 0) {
        forecast.accept(Cases.exactWelfare(factory, "forecast") / best);
        assertThat(Cases.exactWelfare(factory, "auto") / best).isGreaterThan(1 - 1e-6);
      }
      if (best > 0 && seed % 4 == 0) {
        double chosen = Cases.exactWelfare(factory, Cases.autoWithoutPhilosopher(factory));
        assertThat(chosen).isGreaterThanOrEqualTo(Cases.exactWelfare(factory, "pivotal"));
        withoutPhilosopher.accept(chosen / best);
      }
    }
    assertThat(forecast.getAverage()).isGreaterThanOrEqualTo(0.995);
    assertThat(forecast.getMax()).isLessThanOrEqualTo(1 + 1e-9);
    assertThat(withoutPhilosopher.getAverage()).isGreaterThanOrEqualTo(0.995);
  }

  /** The worst market of the benchmark's quality section: the mean is no promise for each. */
  @Test
  void forecastCanFallWellShortOnOneMarketWhereAutoDoesNot() {
    MechanismFactory factory = Cases.factory(Cases.random(491, Valuation.UNIFORM, 1));
    double best = factory.philosopherIfAffordable().optimum();
    assertThat(Cases.exactWelfare(factory, "forecast") / best).isCloseTo(0.9334, within(5e-5));
    assertThat(Cases.exactWelfare(factory, "auto") / best).isCloseTo(1, within(1e-6));
  }

  @Test
  void aPriceIsNeverRoundedUpToTheValueThatItShouldSellAt() {
    MechanismFactory factory = Cases.factory(Cases.random(494, Valuation.UNIT, 1));
    assertThat(Cases.exactWelfare(factory, "forecast"))
        .isGreaterThan(0.99 * factory.philosopherIfAffordable().optimum());
  }

  @Test
  void forecastKeepsTheItemThatLaterBuyersNeedEvenIfARivalCanStandIn() {
    MechanismFactory factory = Cases.factory(Cases.random(39, Valuation.UNIT, 1));
    assertThat(Cases.exactWelfare(factory, "forecast"))
        .isGreaterThan(0.99 * factory.philosopherIfAffordable().optimum());
  }

  @Test
  void forecastEscapesPricesThatOnlyConfirmThemselves() {
    MechanismFactory factory = Cases.factory(Cases.random(190, Valuation.UNIT, 1));
    assertThat(Cases.exactWelfare(factory, "forecast"))
        .isCloseTo(factory.philosopherIfAffordable().optimum(), withinPercentage(1e-6));
  }

  @Test
  void forecastIsThePhilosopherWithOneItem() {
    for (int seed = 0; seed < 20; seed++) {
      MechanismFactory factory =
          Cases.factory(
              new RandomMarket(1, 30, 3, 1, 6, Valuation.LOGNORMAL, false)
                  .generate("one", Graph.er(1), seed));
      assertThat(Cases.exactWelfare(factory, "forecast"))
          .isCloseTo(factory.philosopherIfAffordable().optimum(), withinPercentage(0.01));
    }
  }

  @Test
  void thePhilosopherPostsCentsUnlessThatWouldCostWelfare() {
    String market =
        "{'items':[{'id':'a'}],'buyers':[{'types':[{'probability':1,'values':{'a':V}}]},{'types':[{'probability':'1/3','values':{'a':100}}]}]}";
    assertThat(
            new Philosopher(
                    new Edges(Cases.parse(market.replace("V", "30"))),
                    Logarithm.STRICT,
                    Progress.NONE)
                .lottery(1, new Stock(1))
                .list(0)
                .price(0))
        .isEqualTo(33.33);
    assertThat(
            new Philosopher(
                    new Edges(Cases.parse(market.replace("V", "33.332"))),
                    Logarithm.STRICT,
                    Progress.NONE)
                .lottery(1, new Stock(1))
                .list(0)
                .price(0))
        .isEqualTo(33.3333333);
  }

  @Test
  void balancedGetsHalfOfTheProphet() {
    for (int seed = 0; seed < 12; seed++) {
      MechanismFactory factory = Cases.factory(Cases.random(seed, Valuation.LOGNORMAL, 2));
      Estimate prophet =
          new Sampler(factory.plan().scenario(), seed, 2000)
              .sample(List.of(), true)
              .prophet()
              .welfare();
      assertThat(Cases.exactWelfare(factory, "balanced")).isGreaterThan(prophet.mean() / 2);
    }
  }

  @Test
  void bidPricesAreWhatTheLastBuyerWouldBring() {
    var prices =
        new BidPrice(
            Planner.DEFAULT.plan(
                Cases.parse(
                    "{'items':[{'id':'a','floor':1}],'buyers':[{'types':[{'probability':0.5,'values':{'a':3}}]},{'types':[{'probability':0.25,'values':{'a':13}}]}]}")),
            Logarithm.STRICT);
    // Any toll that keeps the first buyer out is optimal.
    assertThat(prices.price(1, 0, 1)).isBetween(3.0, 4.0);
    assertThat(prices.price(2, 0, 1)).isEqualTo(1);
  }

  @Test
  void autoSamplesWhereItCannotSumAndStillBeatsPivotal() {
    MechanismFactory factory =
        Cases.factory(new RandomMarket(30, 60).generate("wide", Graph.er(0.15), 1));
    Sample sample =
        new Sampler(factory.plan().scenario(), 9, 4000)
            .sample(
                List.of(Cases.posted(factory, "auto"), Cases.posted(factory, "pivotal")), false);
    assertThat(sample.of(Objective.WELFARE).lead(0, 1).mean())
        .isGreaterThan(sample.of(Objective.WELFARE).lead(0, 1).error());
    assertThat(factory.build(Presets.named("auto")).note())
        .contains("auto chose forecast", "of the LP bound");
  }
}
