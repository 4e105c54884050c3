package stoa.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.GraphFiles;
import stoa.internal.lab.generator.PublishedFamily;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Table;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;

@Command(
    name = "families",
    description = "Measure mechanisms on published families of markets, beside MAGNOLIA's figures.",
    footer = "%nExample:%n  stoa families --markets 50")
final class FamiliesCommand extends FileCommand {
  @Option(
      names = "--mechanism",
      paramLabel = "NAME[,NAME...]",
      description = "Presets or preset files (default forecast,philosopher,pivotal,greedy).")
  List<String> mechanisms = List.of("forecast", "philosopher", "pivotal", "greedy");

  @Option(
      names = "--markets",
      paramLabel = "N",
      description = "Markets drawn from each family (default 200).")
  int markets = 200;

  @Option(
      names = "--edges",
      paramLabel = "FILE",
      description = "The gMission edges file; without it that family is left out.")
  @Nullable String edges;

  @Option(names = "--seed", paramLabel = "N", description = "Default 1.")
  long seed = 1;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Mixin PlanOptions planning;

  private record Row(PublishedFamily family, List<Estimate> shares) {}

  @Override
  void run() {
    BadInput.unless(markets >= 1, "--markets must be at least 1");
    BadInput.unless(
        planning.objective != Objective.REVENUE,
        "families compares welfare with published figures; use simulate for revenue");
    List<Preset> presets = Presets.split(mechanisms).stream().map(this::preset).toList();
    List<PublishedFamily> families =
        PublishedFamily.all(
            edges == null ? null : GraphFiles.gmission(text(edges, Limits.FILE_BYTES)));
    var rows = new ArrayList<Row>();
    withProgress(
        "measuring",
        progress -> {
          for (PublishedFamily family : families) {
            progress.reached((double) rows.size() / families.size(), family.name());
            Planner planner = planning.planner(Progress.NONE);
            rows.add(new Row(family, family.shares(presets, markets, seed, planner)));
          }
          return rows;
        });
    if (json) {
      printJson(
          out ->
              out.put("markets", markets)
                  .put("seed", seed)
                  .objects(
                      "families",
                      rows,
                      row ->
                          out.put("family", row.family().name())
                              .put("magnolia", row.family().magnolia())
                              .objects(
                                  "results",
                                  IntStream.range(0, presets.size()).boxed().toList(),
                                  at ->
                                      out.put("mechanism", presets.get(at).name())
                                          .put("share", row.shares().get(at).mean())
                                          .put("error", row.shares().get(at).error()))));
    } else {
      print(presets, rows);
    }
  }

  private void print(List<Preset> presets, List<Row> rows) {
    var header = new ArrayList<>(List.of("family", "MAGNOLIA"));
    presets.forEach(preset -> header.add(preset.name()));
    var table = new Table(header);
    for (Row row : rows) {
      var cells =
          new ArrayList<>(List.of(row.family().name(), Figures.fixed(row.family().magnolia(), 3)));
      for (Estimate share : row.shares()) {
        cells.add(Figures.fixed(share.mean(), 3) + " \u00b1 " + Figures.fixed(share.error(), 3));
      }
      table.row(cells);
    }
    say(
        "Shares of the prophet, over %s of 10 items and 30 buyers from each family\n",
        Figures.count(markets, "market"));
    table.print(out());
    out().println();
    say("MAGNOLIA was not run here: its figures are its authors', on other draws of each family.");
    if (edges == null) {
      out().println("left out: gmission needs --edges FILE");
    }
  }
}
