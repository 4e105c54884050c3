package stoa.internal.engine.shadow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.lab.generator.PaperExamples;
import stoa.internal.testing.Cases;

class GuaranteeTest {
  @Test
  void findsThePapersFigures() {
    assertThat(Guarantee.edgeWeighted(Scaling.PAPER).minimum()).isCloseTo(0.67897, within(5e-6));
    assertThat(Guarantee.edgeWeighted(Scaling.PAPER).share()).isEqualTo(0.678);
    assertThat(Guarantee.edgeWeighted(Scaling.NONE).minimum())
        .isCloseTo(1 - 1 / Math.E, within(1e-9));
    assertThat(Guarantee.vertexWeighted().share()).isEqualTo(0.685);
  }

  @Test
  void bothPrintedLinesHold() {
    assertThat(Guarantee.LINES).hasSize(2).allMatch(line -> line.room() > 0);
    assertThat(new Guarantee.Line(0.63, 0.122, 0.21).room()).isNegative();
  }

  @Test
  void theRescalingExampleGetsWhatIsProvedForAnyScaling() {
    MechanismFactory factory = Cases.factory(PaperExamples.rescaling(10, 10_000));
    var random = new SplittableRandom(1);
    for (int round = 0; round < 20; round++) {
      var scaling =
          new Scaling(
              round % 5 == 0 ? 0 : random.nextDouble(), round % 7 == 0 ? 0 : random.nextDouble());
      assertThat(
              Cases.exactWelfare(factory, new Policy.Shadowed("shadow", factory.shadow(scaling)))
                  / factory.plan().value())
          .as("%s", scaling)
          .isGreaterThanOrEqualTo(Guarantee.edgeWeighted(scaling).share());
    }
  }
}
