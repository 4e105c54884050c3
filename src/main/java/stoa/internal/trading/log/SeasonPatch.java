package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/**
 * A scenario written against the one before it. It is the scenario's own JSON, but its lists of
 * items and of types may also hold runs {@code [from, count]}. A run stands for that many items, or
 * types, of the earlier scenario, whose types are counted from 0 through all of its periods. Types
 * lose their ids, which no price depends on.
 */
final class SeasonPatch {
  private static final Pattern TYPE_ID = Pattern.compile("^\\{\"id\":\"(?:[^\"\\\\]|\\\\.)*+\",");

  /** Gives what is to stand for the elements of a list, each of which is JSON. */
  @FunctionalInterface
  private interface Lists {
    List<String> replace(String field, List<String> elements);
  }

  /** The earlier scenario's items and types, by the name of their lists. */
  private final Map<String, List<String>> earlier =
      Map.of("items", new ArrayList<>(), "types", new ArrayList<>());

  private long expanded;

  SeasonPatch(Scenario before) {
    rewrite(
        text(before),
        List.of(),
        (field, elements) -> {
          earlier(field).addAll(elements);
          return List.of();
        });
  }

  private List<String> earlier(String field) {
    return requireNonNull(earlier.get(field));
  }

  private static TextSource text(Scenario scenario) {
    return TextSource.of("scenario", Json.text(out -> ScenarioWriter.write(scenario, out)));
  }

  String write(Scenario after) {
    var positions = new HashMap<String, Integer>();
    earlier
        .values()
        .forEach(
            list ->
                IntStream.range(0, list.size())
                    .forEach(at -> positions.putIfAbsent(list.get(at), at)));
    return rewrite(
        text(after), List.of(), (field, elements) -> withRuns(elements, earlier(field), positions));
  }

  private static List<String> withRuns(
      List<String> elements, List<String> known, Map<String, Integer> positions) {
    var patch = new ArrayList<String>();
    for (int at = 0; at < elements.size(); ) {
      Integer from = positions.get(elements.get(at));
      int count = 1;
      while (from != null
          && at + count < elements.size()
          && from + count < known.size()
          && elements.get(at + count).equals(known.get(from + count))) {
        count++;
      }
      patch.add(from == null ? elements.get(at) : "[" + from + "," + count + "]");
      at += count;
    }
    return patch;
  }

  /** Reads a patch that lies at a path of fields inside a document. */
  Scenario read(TextSource document, List<String> path) {
    return ScenarioReader.read(
        TextSource.of("season", rewrite(document, path, this::withoutRuns)), warning -> {});
  }

  private List<String> withoutRuns(String field, List<String> patch) {
    var elements = new ArrayList<String>();
    for (String each : patch) {
      for (String element : each.startsWith("[") ? run(each, earlier(field)) : List.of(each)) {
        expanded += element.length();
        BadInput.unless(expanded <= Limits.FILE_BYTES, "the season is too large");
        elements.add(element);
      }
    }
    return elements;
  }

  private static List<String> run(String json, List<String> known) {
    List<Integer> run =
        JsonCursor.read(
            TextSource.of("run", json), in -> in.list(unused -> in.whole(0, known.size())));
    BadInput.unless(
        run.size() == 2 && run.get(0) + run.get(1) <= known.size(),
        "a run lies outside the season before");
    return known.subList(run.get(0), run.get(0) + run.get(1));
  }

  private static String rewrite(TextSource document, List<String> path, Lists lists) {
    return JsonCursor.read(
        document, path, LineChain.copying(in -> Json.text(out -> copy(in, lists, out))));
  }

  /** Copies a scenario, or one of its periods. */
  private static void copy(JsonCursor in, Lists lists, JsonWriter out) throws IOException {
    in.object();
    out.object(
        fields -> {
          for (String field = in.anyField(); field != null; field = in.anyField()) {
            switch (field) {
              case "items" ->
                  out.array(field, lists.replace(field, in.list(SeasonPatch::element)), out::raw);
              case "types" ->
                  out.array(
                      field,
                      lists.replace(
                          field, in.list(unused -> TYPE_ID.matcher(element(in)).replaceFirst("{"))),
                      out::raw);
              case "buyers" ->
                  out.name(field)
                      .array(
                          periods -> {
                            for (in.array(); in.nextElement(); ) {
                              copy(in, lists, out);
                            }
                          });
              default -> out.name(field).copy(in);
            }
          }
        });
  }

  private static String element(JsonCursor in) {
    return Json.text(out -> out.copy(in));
  }
}
