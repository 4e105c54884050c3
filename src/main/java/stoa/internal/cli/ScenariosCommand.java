package stoa.internal.cli;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.lab.report.Table;
import stoa.internal.market.Scenario;

@Command(
    name = "scenarios",
    description = "List the bundled scenarios, or print one.",
    footer = "%nExamples:%n  stoa scenarios%n  stoa scenarios with-supply > my-market.json")
final class ScenariosCommand extends StoaCommand {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The scenario to print.")
  @Nullable String name;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Override
  void run() throws IOException {
    if (name != null) {
      try (Reader text = BundledFiles.SCENARIOS.named(name).open()) {
        text.transferTo(out());
      }
      return;
    }
    List<Scenario> all =
        BundledFiles.SCENARIOS.names().stream()
            .map(each -> ScenarioReader.read(BundledFiles.SCENARIOS.named(each), this::warn))
            .toList();
    if (json) {
      printJson(
          out ->
              out.objects(
                  "scenarios",
                  all,
                  each ->
                      out.put("name", each.name())
                          .put("items", each.items().size())
                          .put("steps", each.steps())
                          .put("description", each.description())));
      return;
    }
    var table = new Table("scenario", "items", "steps", "what it is");
    for (Scenario each : all) {
      String firstSentence = each.description().replaceFirst("(?s)(?<=\\.) .*", "");
      table.row(each.name(), each.items().size(), each.steps(), firstSentence);
    }
    table.print(out());
  }
}
