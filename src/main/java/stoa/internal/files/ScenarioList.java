package stoa.internal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;

/** Reads the scenarios of a sweep: files, bundled names, and JSON Lines of either. */
public final class ScenarioList {
  private ScenarioList() {}

  /** The scenarios in order, by their names. A name that comes again gets a number. */
  public static Map<String, Scenario> read(
      List<String> references, @Nullable Charset encoding, Consumer<String> warnings) {
    var byName = new LinkedHashMap<String, Scenario>();
    for (String reference : references) {
      TextSource source = BundledFiles.SCENARIOS.resolve(reference, encoding);
      boolean inLines =
          reference.endsWith(".jsonl") || (reference.equals("-") && isJsonLines(source));
      for (Scenario scenario :
          inLines ? lines(source, warnings) : List.of(ScenarioReader.read(source, warnings))) {
        String name = scenario.name();
        for (int copy = 2; byName.containsKey(name); copy++) {
          name = scenario.name() + " (" + copy + ")";
        }
        byName.put(name, scenario);
      }
    }
    return byName;
  }

  /** The scenario at a path of fields: written out, or a string with a file or a bundled name. */
  public static Scenario at(TextSource source, List<String> path, Consumer<String> warnings) {
    String reference =
        JsonCursor.read(
            source,
            path,
            in -> {
              String text = in.isText() ? in.text() : null;
              if ("-".equals(text)) {
                throw in.error("standard input cannot be named here");
              }
              in.skip();
              return text == null ? "" : text;
            });
    return reference.isEmpty()
        ? ScenarioReader.read(source, path, warnings)
        : ScenarioReader.read(BundledFiles.SCENARIOS.resolve(reference, null), warnings);
  }

  private static boolean isJsonLines(TextSource source) {
    try (JsonParser parser = Json.FACTORY.createParser(source.open())) {
      return parser.nextToken() == JsonToken.VALUE_STRING
          || parser.skipChildren().nextToken() == JsonToken.START_OBJECT
          || parser.currentToken() == JsonToken.VALUE_STRING;
    } catch (IOException malformed) {
      // The scenario's reader names the place and the cause.
      return false;
    }
  }

  private static List<Scenario> lines(TextSource source, Consumer<String> warnings) {
    Problem.texts(source.warnings()).forEach(warnings);
    var scenarios = new ArrayList<Scenario>();
    try (var lines = new BufferedReader(source.open())) {
      int number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        if (!line.isBlank()) {
          TextSource one = TextSource.of(source.name() + ", line " + number, line);
          scenarios.add(at(one, List.of(), warnings));
        }
      }
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
    BadInput.unless(!scenarios.isEmpty(), source.name() + ": it is empty");
    return scenarios;
  }
}
