package stoa.internal.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Presets;
import stoa.internal.lab.report.Table;

@Command(
    name = "mechanisms",
    description = "List the bundled mechanisms.",
    footer = "%nExample:%n  stoa mechanisms")
final class MechanismsCommand extends StoaCommand {
  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Override
  void run() {
    List<Preset> presets = Presets.bundled();
    if (json) {
      printJson(
          out ->
              out.objects(
                  "mechanisms",
                  presets,
                  preset ->
                      out.put("name", preset.name())
                          .put("algorithm", EnumNames.label(preset.algorithm()))
                          .put("description", preset.description())));
      return;
    }
    var table = new Table("mechanism", "what it does");
    presets.forEach(preset -> table.row(preset.name(), preset.description()));
    table.print(out());
  }
}
