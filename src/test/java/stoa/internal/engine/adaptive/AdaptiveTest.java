package stoa.internal.engine.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.itemwise.TableForecast;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.PairedMeans;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sample;
import stoa.internal.engine.simulation.SampledRun;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.Presets;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Belief;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Evidence;
import stoa.internal.market.Learner;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Stock;
import stoa.internal.testing.Cases;
import stoa.internal.testing.LognormalMarket;

class AdaptiveTest {
  private static final SellerDraws NO_LUCK = step -> () -> 0;
  private static final Scenario PLANNED = LognormalMarket.planned(Objective.REVENUE);
  private static final MechanismFactory FACTORY = Cases.factory(PLANNED);
  private static final Mechanism ADAPTIVE = FACTORY.build(Presets.named("adaptive")).mechanism();

  private static Learner learner(MarketRun run) {
    return (Learner) run.mechanism();
  }

  @Test
  void itStartsFromThePresetsSpreads() {
    Belief prior = ((Learner) ADAPTIVE).belief();
    assertThat(prior.demand().mean()).isCloseTo(Math.exp(0.4 * 0.4 / 2), within(1e-3));
    assertThat(prior.demand().high()).isCloseTo(Math.exp(1.645 * 0.4), within(1e-3));
    assertThat(prior.values().low()).isCloseTo(Math.exp(-1.645 * 0.25), within(5e-3));
  }

  @Test
  void itsBeliefIsThatOfBayesRuleOnAFineGrid() {
    Scenario truth = LognormalMarket.actual(Objective.REVENUE, 0.7, 1.2);
    var buyers = new SampledRun(truth, BuyerStrategy.truthful(), 5, 0);
    var run = new MarketRun(PLANNED, ADAPTIVE, NO_LUCK);
    double[][] log = new double[61][61];
    while (run.step() <= 400) {
      double price = run.quote().prices().price(0);
      boolean sold = run.serve(buyers.values(run.step())).items().size() > 0;
      for (int v = 0; v < 61; v++) {
        double least = price / Math.exp(0.025 * (v - 30));
        double chance =
            1e-4
                + PLANNED.buyerAt(1).types().stream()
                    .filter(type -> type.values().amount(0) > least)
                    .mapToDouble(BuyerType::probability)
                    .sum();
        for (int d = 0; d < 61; d++) {
          double sale = chance * Math.exp(0.04 * (d - 30));
          log[d][v] += Math.log(sold ? sale : 1 - sale);
        }
      }
    }
    double[] sums = new double[3];
    for (int d = 0; d < 61; d++) {
      for (int v = 0; v < 61; v++) {
        double weight = Math.exp(log[d][v] - ((d - 30) * (d - 30) + (v - 30) * (v - 30)) / 200.0);
        sums[0] += weight;
        sums[1] += weight * Math.exp(0.04 * (d - 30));
        sums[2] += weight * Math.exp(0.025 * (v - 30));
      }
    }
    assertThat(learner(run).belief().demand().mean()).isCloseTo(sums[1] / sums[0], within(0.05));
    assertThat(learner(run).belief().values().mean()).isCloseTo(sums[2] / sums[0], within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"REVENUE, 1.6, 1.35", "WELFARE, 0.6, 0.75"})
  void itMakesUpMostOfWhatWrongOddsCost(Objective objective, double demand, double values) {
    MechanismFactory planned =
        objective == Objective.REVENUE
            ? FACTORY
            : Cases.factory(LognormalMarket.planned(objective));
    Scenario truth = LognormalMarket.actual(objective, demand, values);
    List<Policy> policies =
        List.of(
            new Policy.Posted("best", TableForecast.of(truth, null, Progress.NONE)),
            Cases.posted(planned, "forecast"),
            Cases.posted(planned, "adaptive"));
    PairedMeans means = new Sampler(truth, 1, 30).sample(policies, false).of(objective);
    assertThat(means.mean(1).mean() / means.mean(0).mean()).isLessThan(0.85);
    assertThat(means.mean(2).mean() / means.mean(0).mean()).isGreaterThan(0.95);
  }

  @Test
  void withNoSpreadItIsForecast() {
    Mechanism sure =
        FACTORY
            .build(Presets.parse("{\"algorithm\":\"adaptive\",\"demand\":0,\"values\":0}"))
            .mechanism();
    List<Policy> policies =
        List.of(new Policy.Posted("sure", sure), Cases.posted(FACTORY, "forecast"));
    Sample sample = new Sampler(PLANNED, 1, 5).sample(policies, false);
    assertThat(sample.mean(0).revenue()).isEqualTo(sample.mean(1).revenue());
  }

  @Test
  void looksAndFalseReportsThatBuyNothingChangeNothing() {
    var buyers = new SampledRun(PLANNED, BuyerStrategy.truthful(), 2, 0);
    MarketRun watched = buyers.start(ADAPTIVE);
    MarketRun quiet = buyers.start(ADAPTIVE);
    for (int step = 1; step <= PLANNED.steps(); step++) {
      double price = watched.offerAt(step).price(0);
      Bundle taken = PLANNED.choose(watched.quote().prices(), buyers.values(step));
      if (taken.size() == 0) {
        watched.serve(BuyerValues.of(Amounts.of(0, 1)));
      } else {
        watched.sell(taken);
        quiet.offerAt(step);
        assertThat(quiet.serve(buyers.values(step)).price()).isEqualTo(price);
      }
    }
    quiet.offerAt(PLANNED.steps() + 1);
    assertThat(learner(quiet).evidence()).isEqualTo(learner(watched).evidence());
    assertThat(learner(quiet).evidence().sales()).isGreaterThan(40);
  }

  @Test
  void aCancelledSaleStopsCounting() {
    var run = new MarketRun(PLANNED, ADAPTIVE, NO_LUCK);
    var unsold = new MarketRun(PLANNED, ADAPTIVE, NO_LUCK);
    MarketRun.Purchase purchase = run.sell(Bundle.of(0));
    unsold.sell(Bundle.NONE);
    assertThat(learner(run).belief().demand().mean())
        .isGreaterThan(learner(unsold).belief().demand().mean());
    run.cancel(purchase);
    assertThat(learner(run).belief()).isEqualTo(learner(unsold).belief());
  }

  @Test
  void aFloodOfSalesLeavesTheBeliefAndThePricesFinite() {
    Learner learner = (Learner) ADAPTIVE;
    Stock stock = Stock.full(PLANNED);
    Evidence sale = learner.evidenceOf(1, item -> 180, Bundle.of(0));
    learner =
        learner.with(Evidence.NONE.plus(sale, 1_000_000)).at(2, stock, Learner.Posting.UNCHANGED);
    assertThat(learner.belief().demand().mean()).isBetween(3.0, 6.0);
    assertThat(learner.lottery(2, stock).list(0).price(0)).isBetween(150.0, 1000.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'algorithm':'adaptive','demand':-0.1} | demand",
        "{'algorithm':'adaptive','values':7} | values",
        "{'algorithm':'forecast','values':0.2} | for adaptive only"
      })
  void aBadSpreadIsRefusedByName(String preset, String named) {
    assertThatThrownBy(() -> Presets.parse(preset.replace('\'', '"')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(named);
  }
}
