package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.market.Scenario;

class MpsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "seven-eighths",
        "needs-rescaling",
        "three-types",
        "many-ties",
        "with-supply",
        "bernoulli"
      })
  void theExportHasThePlansOptimum(String name) throws IOException {
    Scenario scenario = Markets.bundled(name);
    assertThat(solve(export(scenario)))
        .isCloseTo(Planner.DEFAULT.plan(scenario).value(), withinPercentage(1e-4));
  }

  @Test
  void namesHoldPositionsAndValuesAreNetOfTheFloor() throws IOException {
    Scenario scenario =
        Markets.of(
            "{'id': 'none', 'supply': 0}, {'id': 'a b\\nENDATA', 'supply': 2, 'floor': 1}",
            "{'types': [{'probability': 0.5, 'values': {'none': 9, 'a b\\nENDATA': 4}}]}");
    assertThat(export(scenario))
        .isEqualTo(
            """
            NAME stoa
            OBJSENSE
                MAX
            ROWS
             N welfare
             L type_1_1
             E stock_1_2
             L cap_1_1_2
            COLUMNS
                left_1_2 stock_1_2 1.0
                left_1_2 cap_1_1_2 -0.5
                x_1_1_2 welfare 3.0
                x_1_1_2 type_1_1 1.0
                x_1_1_2 cap_1_1_2 1.0
            RHS
                rhs type_1_1 0.5
                rhs stock_1_2 2.0
            ENDATA
            """);
  }

  private static String export(Scenario scenario) throws IOException {
    var text = new StringWriter();
    Mps.write(scenario, text);
    return text.toString();
  }

  /** Reads the text back, knowing nothing of markets. */
  private static double solve(String mps) {
    List<String[]> lines =
        mps.lines()
            .filter(line -> line.startsWith(" "))
            .map(line -> line.strip().split(" ", -1))
            .toList();
    List<String> columns =
        lines.stream().filter(line -> line.length == 3).map(line -> line[0]).distinct().toList();
    int rhs = columns.indexOf("rhs");
    var rows = new HashMap<String, double[]>();
    lines.stream()
        .filter(line -> line.length == 2)
        .forEach(line -> rows.put(line[1], new double[rhs + 1]));
    lines.stream()
        .filter(line -> line.length == 3)
        .forEach(line -> rows.get(line[1])[columns.indexOf(line[0])] = Double.parseDouble(line[2]));
    List<LinearConstraint> constraints =
        lines.stream()
            .filter(line -> line.length == 2 && !line[0].equals("N"))
            .map(
                line ->
                    new LinearConstraint(
                        Arrays.copyOf(rows.get(line[1]), rhs),
                        line[0].equals("E") ? Relationship.EQ : Relationship.LEQ,
                        rows.get(line[1])[rhs]))
            .toList();
    return new SimplexSolver()
        .optimize(
            new LinearObjectiveFunction(Arrays.copyOf(rows.get("welfare"), rhs), 0),
            new LinearConstraintSet(constraints),
            GoalType.MAXIMIZE,
            new NonNegativeConstraint(true))
        .getValue();
  }
}
