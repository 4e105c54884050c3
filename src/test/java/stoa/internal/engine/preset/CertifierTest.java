package stoa.internal.engine.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

class CertifierTest {
  private static Certifier certifier(MechanismFactory factory, String preset, double risk) {
    return new Certifier(factory, factory.build(Presets.parse(preset)), risk);
  }

  /** With a last buyer who hardly ever comes, and whose value is huge. */
  private static Scenario withJackpot(Scenario scenario, double chance) {
    var buyers = new ArrayList<>(scenario.buyers());
    var rich = new BuyerType("rich", chance, BuyerValues.of(Amounts.of(0, 100 / chance)));
    buyers.add(new DemandPeriod("last", 1, List.of(rich)));
    return new Scenario(scenario.name(), scenario.items(), buyers);
  }

  /** Whether a sampled certificate is above the exact figure, on one small random market. */
  private static boolean overstates(int seed, double risk) {
    Scenario market = Cases.random(seed, seed % 2 == 0 ? Valuation.LOGNORMAL : Valuation.TIED, 2);
    market = seed % 3 == 0 ? withJackpot(market, seed % 2 == 0 ? 1e-2 : 1e-6) : market;
    MechanismFactory factory =
        Cases.factory(market.aimingAt(seed % 5 == 0 ? Objective.REVENUE : Objective.WELFARE));
    String preset = List.of("pivotal", "bid-price", "greedy", "philosopher").get(seed / 2 % 4);
    double exact = Cases.exactScore(factory, preset);
    Certifier certifier = certifier(factory, preset, risk);
    ShareCertificate summed = certifier.certify();
    assertThat(summed.exact()).isTrue();
    assertThat(summed.risk()).isZero();
    assertThat(summed.atLeast()).isBetween(exact * (1 - 1e-9), exact);
    assertThat(summed.bound()).isGreaterThanOrEqualTo(exact * (1 - 1e-9));
    return certifier.certify(200).atLeast() > exact;
  }

  @Test
  void noCertificateIsAboveTheExactFigure() {
    assertThat(IntStream.range(0, 40).filter(seed -> overstates(seed, Certifier.RISK))).isEmpty();
  }

  @Test
  @Tag("external")
  void norOnThousandsOfMarkets() {
    assertThat(Parallel.map(2000, 2, seed -> overstates(seed, Certifier.RISK))).containsOnly(false);
  }

  @Test
  @Tag("external")
  void withAHighRiskItFailsNoMoreOftenThanItSays() {
    assertThat(IntStream.range(0, 300).filter(seed -> overstates(seed, 0.5)).count())
        .isBetween(1L, 150L);
  }

  @ParameterizedTest
  @Tag("external")
  @CsvSource({"hotel-night, forecast, 0.96", "taxi-day, auto, 0.97", "hotel-week, auto, 0.89"})
  void theBundledScenariosAreCertifiedNearTheirBounds(String name, String preset, double least) {
    assertThat(certifier(new MechanismFactory(Cases.plan(name)), preset, 1e-9).certify().share())
        .isBetween(least, 1.0);
  }

  private static Scenario tooLargeToSum() {
    return new RandomMarket(30, 40, 2, 1, 1, Valuation.UNIFORM, false)
        .generate("large", Graph.er(0.15), 1);
  }

  private static final Preset AUTO =
      Presets.parse(
          "{\"algorithm\": \"auto\", \"candidates\": [\"pivotal\", \"bid-price\", \"forecast\"]}");

  @Test
  void autoKeepsAChoiceThatIsCertifiedToMeetTheGuarantee() {
    MechanismFactory factory = Cases.factory(tooLargeToSum());
    assertThat(factory.build(AUTO).preset().name()).isNotEqualTo("pivotal");
    assertThat(factory.guarantee(AUTO))
        .isPresent()
        .isEqualTo(factory.guarantee(Presets.named("pivotal")));
  }

  @Test
  void autoTakesPivotalWhereARareValueHidesFromTheRuns() {
    MechanismFactory factory = Cases.factory(withJackpot(tooLargeToSum(), 1e-7));
    BuiltMechanism chosen = factory.build(AUTO);
    assertThat(chosen.preset().name()).isEqualTo("pivotal");
    assertThat(chosen.note()).contains("could not be certified");
    assertThat(new Certifier(factory, chosen).certify(100).atLeast())
        .isCloseTo(0.678 * factory.plan().value(), withinPercentage(1e-6));
  }
}
