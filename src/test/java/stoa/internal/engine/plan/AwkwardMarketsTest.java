package stoa.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Markets whose optimum can be worked out on paper. */
class AwkwardMarketsTest {
  private static final String A = "{'id': 'a'}";

  static Stream<Arguments> markets() {
    return Stream.of(
        arguments("no buyers", A, "", 0),
        arguments("no items", "", buyer(1, type("1", "")), 0),
        arguments("no types", A, buyer(2), 0),
        arguments("supply 0", "{'id': 'a', 'supply': 0}", buyer(1, type("1", "'a': 5")), 0),
        arguments("all values 0", A, buyer(2, type("1", "'a': 0")), 0),
        arguments("probability 0", A, buyer(2, type("0", "'a': 5")), 0),
        arguments("three sure buyers of one item", A, buyer(3, type("1", "'a': 5")), 5),
        arguments("three coin flips for one item", A, buyer(3, type("0.5", "'a': 8")), 7),
        arguments(
            "three thirds",
            A,
            buyer(1, type("'1/3'", "'a': 3"), type("'1/3'", "'a': 6"), type("'1/3'", "'a': 9")),
            6),
        arguments("identical items", A + ", {'id': 'b'}", buyer(3, type("1", "'a': 2, 'b': 2")), 4),
        arguments(
            "ample supply", "{'id': 'a', 'supply': 1000000}", buyer(9, type("0.5", "'a': 2")), 9),
        arguments(
            "a rare fortune first",
            A,
            buyer(1, type("1e-9", "'a': 1e9")) + "," + buyer(1, type("1", "'a': 10")),
            11 - 1e-8),
        arguments(
            "a rare fortune last",
            A,
            buyer(1, type("1", "'a': 10")) + "," + buyer(1, type("1e-9", "'a': 1e9")),
            10),
        arguments(
            "a rarer fortune", A, buyer(1, type("1e-15", "'a': 1e15"), type("0.5", "'a': 10")), 6),
        arguments("a vanishing value", A, buyer(3, type("0.5", "'a': 8e-300")), 7e-300),
        arguments("a vanishing chance", A, buyer(3, type("1e-300", "'a': 1")), 3e-300),
        arguments("a product that underflows", A, buyer(3, type("1e-300", "'a': 1e-300")), 0),
        arguments(
            "a floor",
            "{'id': 'a', 'floor': 3}",
            buyer(1, type("0.5", "'a': 5"), type("0.5", "'a': 3")),
            1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("markets")
  void everySolverFindsTheOptimum(String name, String items, String buyers, double optimum) {
    for (Solver solver : Solver.values()) {
      Plan plan = new Planner(solver, 1e-8).plan(Markets.of(items, buyers));
      Checks.assertSound(plan, 1e-8);
      assertThat(plan.value()).as(solver.label()).isCloseTo(optimum, withinPercentage(1e-5));
    }
  }

  private static String buyer(int repeat, String... types) {
    return "{'repeat': " + repeat + ", 'types': [" + String.join(",", types) + "]}";
  }

  private static String type(String probability, String values) {
    return "{'probability': " + probability + ", 'values': {" + values + "}}";
  }
}
