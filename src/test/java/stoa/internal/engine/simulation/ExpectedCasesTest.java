package stoa.internal.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.lab.generator.PaperExamples;
import stoa.internal.market.Objective;
import stoa.internal.testing.Cases;

/** Figures that were computed with HiGHS and exact recursion. */
class ExpectedCasesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/expected.csv", numLinesToSkip = 1)
  void exactWelfareMatches(
      String name, double lp, double philosopher, double greedy, Double shadow, Double unscaled) {
    var factory = new MechanismFactory(Cases.plan(name));
    assertThat(factory.philosopherIfAffordable().optimum())
        .isCloseTo(philosopher, withinPercentage(1e-4));
    assertThat(Cases.exactWelfare(factory, "philosopher"))
        .isCloseTo(philosopher, withinPercentage(1e-4));
    assertThat(Cases.exactWelfare(factory, "greedy")).isCloseTo(greedy, withinPercentage(1e-4));
    assertThat(Cases.exactWelfare(factory, "pivotal"))
        .isBetween(shadow == null ? 0.678 * lp : shadow * (1 - 1e-6), philosopher * (1 + 1e-6));
    if (shadow != null) {
      assertThat(Cases.exactWelfare(factory, shadow(factory, Scaling.PAPER)))
          .isCloseTo(shadow, withinPercentage(1e-4));
      assertThat(Cases.exactWelfare(factory, shadow(factory, Scaling.NONE)))
          .isCloseTo(unscaled, withinPercentage(1e-4));
      assertThat(Cases.exactWelfare(factory, "pivotal-unscaled"))
          .isBetween(unscaled * (1 - 1e-6), philosopher * (1 + 1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"seven-eighths", "three-types", "with-supply", "many-ties"})
  void samplingAgreesWithTheClosedForm(String name) {
    var factory = new MechanismFactory(Cases.plan(name));
    List<Policy> all =
        List.of(
            shadow(factory, Scaling.PAPER),
            Cases.posted(factory, "pivotal"),
            Cases.posted(factory, "forecast"));
    Sample sample = new Sampler(factory.plan().scenario(), 1, 30_000).sample(all, false);
    for (int at = 0; at < all.size(); at++) {
      assertThat(sample.of(Objective.WELFARE).mean(at).mean())
          .isCloseTo(
              Cases.exactWelfare(factory, all.get(at)),
              within(2 * sample.of(Objective.WELFARE).mean(at).error()));
    }
  }

  @Test
  void rescalingLiftsThePapersExample() {
    MechanismFactory ten = Cases.factory(PaperExamples.rescaling(10, 10_000));
    assertThat(Cases.exactWelfare(ten, shadow(ten, Scaling.NONE)) / ten.plan().value())
        .isCloseTo(0.6516, within(5e-5));
    assertThat(Cases.exactWelfare(ten, shadow(ten, Scaling.PAPER)) / ten.plan().value())
        .isCloseTo(0.7153, within(5e-5));
    MechanismFactory hundred = Cases.factory(PaperExamples.rescaling(100, 100_000));
    double lp = hundred.plan().value();
    Sample sample =
        new Sampler(hundred.plan().scenario(), 1, 30_000)
            .sample(List.of(shadow(hundred, Scaling.NONE), shadow(hundred, Scaling.PAPER)), false);
    assertThat(sample.of(Objective.WELFARE).mean(0).mean() / lp)
        .isCloseTo(0.6343, within(2 * sample.of(Objective.WELFARE).mean(0).error() / lp));
    assertThat(sample.of(Objective.WELFARE).mean(1).mean() / lp)
        .isCloseTo(0.6952, within(2 * sample.of(Objective.WELFARE).mean(1).error() / lp));
  }

  private static Policy shadow(MechanismFactory factory, Scaling scaling) {
    return new Policy.Shadowed("shadow", factory.shadow(scaling));
  }
}
