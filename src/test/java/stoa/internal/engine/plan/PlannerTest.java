package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

class PlannerTest {
  private static final Scenario LARGE = Markets.random(100, 250, 2, 1, Valuation.UNIFORM);

  @Test
  void autoTakesTheSimplexForSmallMarketsOnly() {
    assertThat(Planner.DEFAULT.plan(Markets.bundled("hotel-night")).solver())
        .isEqualTo(Solver.SIMPLEX);
    assertThat(Planner.DEFAULT.plan(LARGE).solver()).isEqualTo(Solver.SWEEP);
  }

  @Test
  void refusesTheSimplexForALargeMarketAndSaysWhatToUse() {
    assertThatThrownBy(() -> new Planner(Solver.SIMPLEX, 0).plan(LARGE))
        .isInstanceOf(Inapplicable.class)
        .hasMessageContainingAll("edges", "4000", "sweep");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SWEEP"})
  void outOfTimeStillGivesAPlanAndItsTrueGap(Solver solver) {
    Plan plan =
        new Planner(solver, 1e-4, 1e-12, Progress.NONE).plan(Markets.bundled("hotel-night"));
    Checks.assertSound(plan, 0.99);
    assertThat(plan.gap()).isGreaterThan(1e-4);
    assertThat(plan.solver()).isEqualTo(Solver.SWEEP);
  }

  @Test
  void aSimplexThatIsCutShortKeepsItsLastVertex() {
    var asked = new AtomicInteger();
    Plan plan =
        new SimplexPlanner(
                new Edges(Markets.bundled("many-ties")), cells -> asked.incrementAndGet() < 8)
            .plan();
    Checks.assertSound(plan, 0.99);
    assertThat(plan.gap()).isGreaterThan(1e-4);
  }

  /** Every edge of it ties, which leaves the crossover a large program with a long first phase. */
  private static Scenario tied() {
    return Cases.parse(
        """
        {'items': [{'id': 'a', 'supply': 40, 'floor': 5}, {'id': 'b', 'supply': 40, 'floor': 5},
                   {'id': 'c', 'supply': 40, 'floor': 5}, {'id': 'd', 'supply': 40, 'floor': 5}],
         'buyers': [{'repeat': 260, 'types': [
           {'probability': 0.2, 'values': {'a': 20}}, {'probability': 0.2, 'values': {'b': 30}},
           {'probability': 0.2, 'values': {'c': 40}}, {'probability': 0.2, 'values': {'d': 50}}]}]}
        """);
  }

  @Test
  void aCrossoverStoppedBeforeItIsFeasibleKeepsTheSweepsPlan() {
    Plan near = new Planner(Solver.SWEEP, 1e-7).plan(tied());
    assertThat(new Crossover(near).finish(cells -> cells == 0)).isSameAs(near);
  }

  @Test
  void autoSpendsFewPivotsOnDigitsThatWereNotAskedFor() {
    var pivots = new AtomicInteger();
    Progress counting = (share, note) -> pivots.addAndGet(note.equals("simplex") ? 1 : 0);
    Plan plan = new Planner(Solver.AUTO, 1e-4, 1e9, counting).plan(tied());
    Checks.assertSound(plan, 1e-4);
    assertThat(plan.value()).isCloseTo(40 * (15 + 25 + 35 + 45), withinPercentage(0.01));
    assertThat(pivots.get()).isLessThan(300);
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void aListenerThatThrowsStopsEverySolver(Solver solver) {
    Progress stop =
        (share, note) -> {
          throw new CancellationException();
        };
    assertThatThrownBy(
            () -> new Planner(solver, 1e-4, 1e9, stop).plan(Markets.bundled("many-ties")))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void progressRisesToOne() {
    var shares = new ArrayList<Double>();
    new Planner(Solver.SWEEP, 1e-4, 1e9, (share, note) -> shares.add(share)).plan(LARGE);
    assertThat(shares).hasSizeGreaterThan(2).isSorted().endsWith(1.0).allMatch(share -> share >= 0);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 1, gap",
    "1, 1, gap",
    "NaN, 1, gap",
    "0.1, 0, time limit",
    "0.1, NaN, time limit"
  })
  void refusesSettingsOutOfRange(double gap, double seconds, String named) {
    assertThatThrownBy(() -> new Planner(Solver.AUTO, gap, seconds, Progress.NONE))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(named);
  }

  @Test
  void restoresAStoredPlanToTheLastBitAndRefusesAnInfeasibleOne() {
    Plan plan = Planner.DEFAULT.plan(LARGE);
    Edges edges = plan.edges();
    double[] allocation =
        IntStream.range(0, edges.columns()).mapToDouble(plan::allocation).toArray();
    double[] tolls = IntStream.range(0, edges.rows()).mapToDouble(plan::toll).toArray();
    Plan restored = Plan.restore(edges, plan.solver(), allocation.clone(), tolls);
    assertThat(IntStream.range(0, edges.columns()).mapToDouble(restored::allocation).toArray())
        .isEqualTo(allocation);
    assertThat(restored.upperBound()).isEqualTo(plan.upperBound());

    allocation[0] = 2;
    assertThatThrownBy(() -> Plan.restore(edges, plan.solver(), allocation, tolls))
        .hasMessageContaining("not feasible");
  }
}
