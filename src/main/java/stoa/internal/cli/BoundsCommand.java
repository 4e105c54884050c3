package stoa.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stoa.internal.engine.shadow.Guarantee;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Table;

@Command(
    name = "bounds",
    description = "Compute the share of the LP that the paper's analysis proves for a rescaling.",
    footer = "%nExample:%n  stoa bounds --epsilon 0.05 --delta 0.1")
final class BoundsCommand extends StoaCommand {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "How much a unit's early sales are damped (default 0.11).")
  double epsilon = Scaling.PAPER.epsilon();

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "How much its late sales are raised (default 0.18).")
  double delta = Scaling.PAPER.delta();

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Override
  void run() {
    Guarantee edge = Guarantee.edgeWeighted(new Scaling(epsilon, delta));
    Guarantee vertex = Guarantee.vertexWeighted();
    if (json) {
      printJson(
          out ->
              out.put("epsilon", epsilon)
                  .put("delta", delta)
                  .put("guarantee", edge.share())
                  .put("minimum", edge.minimum())
                  .object(
                      "vertexWeighted",
                      inner ->
                          out.put("guarantee", vertex.share()).put("minimum", vertex.minimum()))
                  .objects(
                      "lines",
                      Guarantee.LINES,
                      line ->
                          out.put("constant", line.constant())
                              .put("x", line.perX())
                              .put("y", line.perY())
                              .put("room", line.room())));
      return;
    }
    new Table("values", "epsilon", "delta", "guarantee", "minimum")
        .row(
            "any", epsilon, delta, Figures.fixed(edge.share(), 3), Figures.fixed(edge.minimum(), 5))
        .row(
            "vertex weights",
            0.0,
            0.0,
            Figures.fixed(vertex.share(), 3),
            Figures.fixed(vertex.minimum(), 5))
        .print(out());
    say("\nThe bound for vertex weights rests on a line that must stay below the bucketing bound:");
    for (Guarantee.Line line : Guarantee.LINES) {
      say(
          "  %.3f + %.3f x + %.3f y leaves room of %.5f",
          line.constant(), line.perX(), line.perY(), line.room());
    }
  }
}
