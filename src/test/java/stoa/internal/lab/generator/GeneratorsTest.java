package stoa.internal.lab.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.TextSource;
import stoa.internal.testing.Cases;
import stoa.internal.testing.Run;

class GeneratorsTest {
  private static Edges edges(Graph graph) {
    return new Edges(new RandomMarket(40, 100).generate("test", graph, 1));
  }

  @Test
  void eachFamilyHasTheEdgesThatItsParameterAsksFor() {
    assertThat(edges(Graph.er(0.25)).columns()).isBetween(900, 1100);
    assertThat(edges(Graph.er(0)).columns()).isZero();
    assertThat(edges(Graph.er(1)).columns()).isEqualTo(4000);
    assertThat(edges(Graph.geom(0.15)).columns()).isEqualTo(600);
    Edges attached = edges(Graph.ba(4));
    assertThat(IntStream.rangeClosed(1, 100).map(attached::width)).containsOnly(4);
  }

  @Test
  void gmissionKeepsTheFilesWeights() {
    Graph graph =
        GraphFiles.gmission(
            TextSource.of("edges", "1.0;1.0,2.5E-01\r\n\"2;1\";0.5\r\n,\r\n2;2\t0.75,\r\n"));
    Edges edges = new Edges(new RandomMarket(2, 2).generate("test", graph, 1));
    assertThat(IntStream.range(0, edges.columns()).mapToObj(edges::gain))
        .containsExactlyInAnyOrder(0.25, 0.5, 0.75);
    assertThatThrownBy(() -> GraphFiles.gmission(TextSource.of("edges", "1;1,0.25\n2;x\n")))
        .hasMessageStartingWith("edges:2: expected");
  }

  /** With rare clause buyers, what the philosopher gains from them counts the satisfied clauses. */
  @Test
  void theHardnessInstanceEncodesTheFormula() {
    var random = new SplittableRandom(1);
    for (int round = 0; round < 20; round++) {
      List<List<Integer>> clauses =
          Stream.generate(
                  () ->
                      random
                          .ints(2, 1, 5)
                          .map(
                              variable ->
                                  variable % 2 == 1 && random.nextBoolean() ? -variable : variable)
                          .boxed()
                          .toList())
              .limit(5)
              .toList();
      String dimacs =
          "c a comment\np cnf 4 5\n"
              + clauses.stream()
                  .map(clause -> clause.get(0) + " " + clause.get(1) + " 0\n")
                  .collect(Collectors.joining());
      MechanismFactory factory =
          Cases.factory(GraphFiles.stochasticSat(TextSource.of("formula", dimacs), 1e-4));
      assertThat((factory.philosopherIfAffordable().optimum() - 3) / 1e-4)
          .isCloseTo(satisfied(clauses, Set.of(), 1), within(0.01));
    }
  }

  private static double satisfied(
      List<List<Integer>> clauses, Set<Integer> literals, int variable) {
    if (variable > 4) {
      return (double)
          clauses.stream().filter(clause -> !Collections.disjoint(clause, literals)).count();
    }
    DoubleSummaryStatistics both =
        IntStream.of(variable, -variable)
            .mapToDouble(
                literal -> {
                  var more = new HashSet<>(literals);
                  more.add(literal);
                  return satisfied(clauses, more, variable + 1);
                })
            .summaryStatistics();
    return variable % 2 == 1 ? both.getMax() : both.getAverage();
  }

  @Test
  @Tag("external")
  void forecastIsAheadOfMagnoliaInEveryFamily() {
    JsonNode families =
        Run.stoa(
                "families",
                "--markets",
                60,
                "--mechanism",
                "forecast",
                "--edges",
                "../shared/data/gmission/edges.txt",
                "--json")
            .json()
            .get("families");
    assertThat(families)
        .hasSize(8)
        .allSatisfy(
            family ->
                assertThat(family.at("/results/0/share").asDouble())
                    .as(family.get("family").asText())
                    .isGreaterThan(family.get("magnolia").asDouble()));
  }
}
