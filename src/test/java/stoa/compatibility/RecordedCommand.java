package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import stoa.internal.cli.Main;

/** A command line, with the exit status and the output that the release gave. */
record RecordedCommand(Release release, JsonNode recording) {
  /** Runs this build's command line, and returns its standard output. */
  static String run(int status, String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), arguments))
        .as("the status of stoa %s, which printed %s%s", String.join(" ", arguments), out, err)
        .isEqualTo(status);
    return out.toString();
  }

  String name() {
    return recording.get("name").asText();
  }

  /** Runs it with each {@code {name}} filled in. {@code {file}} takes the output, if it is used. */
  void check(Subset subset, Map<String, Object> places) throws IOException {
    var arguments = new ArrayList<String>();
    for (JsonNode recorded : recording.get("arguments")) {
      String argument = recorded.asText().replace("{fixtures}", release.folder().toString());
      for (var place : places.entrySet()) {
        argument = argument.replace("{" + place.getKey() + "}", place.getValue().toString());
      }
      arguments.add(argument);
    }
    String output = run(recording.get("status").asInt(), arguments.toArray(String[]::new));
    if (mentions("{file}")) {
      output = Files.readString((Path) places.get("file"));
    }
    if (recording.has("csv")) {
      subset.checkCsv(name(), recording.get("csv").asText(), output);
    } else {
      subset.check(name(), recording.get("json"), Release.parse(output));
    }
  }

  RecordedCommand with(String option) {
    JsonNode longer = recording.deepCopy();
    longer.withArrayProperty("arguments").add(option);
    return new RecordedCommand(release, longer);
  }

  boolean mentions(String text) {
    return recording.get("arguments").toString().contains(text);
  }

  @Override
  public String toString() {
    return release + " " + name();
  }
}
