package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Checks that an answer still holds all that the release's did. Fields and named rows may be added.
 *
 * @param tolerance the share by which a figure may move
 * @param varying the fields that must stay and keep their type, but may have any value
 * @param fieldsOnly whether that is so of every field
 */
record Subset(double tolerance, Set<String> varying, boolean fieldsOnly) {
  private static final Set<String> PROSE_AND_TIMINGS =
      Set.of("message", "description", "notes", "warnings", "seconds");

  /** The releases too left these out when there was no warning, or when a period had one step. */
  private static final Set<String> OPTIONAL = Set.of("warnings", "repeat");

  static final Subset EXACT = new Subset(0, PROSE_AND_TIMINGS, false);
  static final Subset FIGURES = new Subset(1e-6, PROSE_AND_TIMINGS, false);

  /** For answers that rest on a default, a fit or the latest pricing, all of which may improve. */
  static final Subset FIELDS = new Subset(0, Set.of(), true);

  Subset except(String... fields) {
    var more = new HashSet<>(varying);
    more.addAll(List.of(fields));
    return new Subset(tolerance, more, fieldsOnly);
  }

  void check(String what, JsonNode released, JsonNode now) {
    assertThat(differences(released, now)).as("changes since the release in %s", what).isEmpty();
  }

  /** Compares tables by their columns' names. */
  void checkCsv(String what, String released, String now) {
    if (fieldsOnly) {
      assertThat(columns(now)).as("the columns of %s", what).containsAll(columns(released));
    } else {
      check(what, rows(released), rows(now));
    }
  }

  List<String> differences(JsonNode released, JsonNode now) {
    var found = new ArrayList<String>();
    compare("", released, now, fieldsOnly, found);
    return found;
  }

  private void compare(
      String place, JsonNode released, JsonNode now, boolean anyValue, List<String> found) {
    if (now.isMissingNode()) {
      found.add(place + " is gone");
    } else if (released.getNodeType() != now.getNodeType()) {
      found.add(place + " was " + released + " and is " + now);
    } else if (released.isObject()) {
      for (var field : released.properties()) {
        String name = field.getKey();
        if (fieldsOnly && OPTIONAL.contains(name) && !now.has(name)) {
          continue;
        }
        boolean varies = anyValue || varying.contains(name);
        compare(place + "/" + name, field.getValue(), now.path(name), varies, found);
      }
    } else if (released.isArray()) {
      compareRows(place, released, now, anyValue, found);
    } else if (!anyValue && !same(released, now)) {
      found.add(place + " was " + released + " and is " + now);
    }
  }

  private void compareRows(
      String place, JsonNode released, JsonNode now, boolean anyValue, List<String> found) {
    if (!released.isEmpty() && !name(place, released.get(0)).isEmpty()) {
      for (JsonNode row : released) {
        String name = name(place, row);
        JsonNode match = MissingNode.getInstance();
        for (JsonNode candidate : now) {
          match = name(place, candidate).equals(name) ? candidate : match;
        }
        // The choice of auto may change when it gains a candidate.
        compare(place + "/" + name, row, match, anyValue || name.equals("auto"), found);
      }
    } else if (released.size() == now.size()) {
      for (int at = 0; at < released.size(); at++) {
        compare(place + "/" + at, released.get(at), now.get(at), anyValue, found);
      }
    } else if (!anyValue) {
      found.add(place + " had " + released.size() + " entries and has " + now.size());
    } else if (!released.isEmpty() && !now.isEmpty()) {
      compare(place + "/0", released.get(0), now.get(0), true, found);
    }
  }

  /** A row's name in a list that may grow; empty where position matters, as among sales. */
  private static String name(String place, JsonNode row) {
    if (row.isTextual()) {
      return place.equals("/scenarios") ? row.asText() : "";
    }
    return Stream.of(row.has("status") ? "id" : "mechanism", "name", "family")
        .filter(row::has)
        .map(field -> row.get(field).asText())
        .findFirst()
        .orElse("");
  }

  private boolean same(JsonNode released, JsonNode now) {
    if (!released.isNumber() || (released.isIntegralNumber() && now.isIntegralNumber())) {
      return released.equals(now);
    }
    // Near 0, as with a gap, rounding is all that there is to compare.
    double scale = Math.max(Math.abs(released.asDouble()), 1e-3);
    return Math.abs(released.asDouble() - now.asDouble()) <= tolerance * scale;
  }

  private static List<String> columns(String csv) {
    return List.of(csv.lines().findFirst().orElse("").split(","));
  }

  private static JsonNode rows(String csv) {
    ArrayNode rows = Release.JSON.createArrayNode();
    try (var parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv))) {
      for (CSVRecord line : parser) {
        ObjectNode row = rows.addObject();
        line.toMap()
            .forEach(
                (column, cell) -> {
                  if (cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
                    row.put(column, Double.parseDouble(cell));
                  } else {
                    row.put(column, cell);
                  }
                });
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }
}
