package stoa.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.adaptive.Spreads;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/** Reads and writes mechanism presets. */
public final class Presets {
  public static final String DEFAULT = "pivotal";

  private static final Pattern MARKS = Pattern.compile("[{},]|\"(?:[^\"\\\\]++|\\\\.)*+\"");

  private Presets() {}

  /** A file, a bundled name, or a preset written out as JSON. */
  public static Preset load(String reference) {
    return load(reference, name -> BundledFiles.MECHANISMS.resolve(name, null));
  }

  /** The same, with a file or a bundled name opened by {@code files}. */
  public static Preset load(String reference, Function<String, TextSource> files) {
    return inline(reference) ? parse(reference) : read(files.apply(reference));
  }

  /** A bundled name or a preset written out as JSON, and never a path. */
  public static Preset parse(String text) {
    return inline(text)
        ? JsonCursor.read(TextSource.of("preset", text), in -> object(in, null))
        : named(text);
  }

  private static boolean inline(String text) {
    return text.strip().startsWith("{");
  }

  /** The references in some lists, parted at the commas that stand outside JSON. */
  public static List<String> split(List<String> lists) {
    var references = new ArrayList<String>();
    for (String list : lists) {
      int start = 0;
      int depth = 0;
      for (Matcher mark = MARKS.matcher(list); mark.find(); ) {
        depth += mark.group().equals("{") ? 1 : mark.group().equals("}") ? -1 : 0;
        if (depth == 0 && mark.group().equals(",")) {
          references.add(list.substring(start, mark.start()));
          start = mark.end();
        }
      }
      references.add(list.substring(start));
    }
    references.removeIf(String::isEmpty);
    return references;
  }

  /** The mechanism for a market that names none. */
  public static Preset defaultFor(Scenario scenario) {
    return named(scenario.isPlain() ? DEFAULT : "auto");
  }

  public static Preset named(String name) {
    return read(BundledFiles.MECHANISMS.named(name));
  }

  /** Every bundled preset: the paper's first, then the practical ones. */
  public static List<Preset> bundled() {
    return BundledFiles.MECHANISMS.names().stream()
        .map(Presets::named)
        .sorted(Comparator.comparing(Preset::algorithm))
        .toList();
  }

  /** Those that are compared when none is named. {@code adaptive} would take most of the time. */
  public static List<Preset> compared() {
    return bundled().stream().filter(each -> each.algorithm() != Algorithm.ADAPTIVE).toList();
  }

  public static Preset read(TextSource source) {
    return JsonCursor.read(source, in -> object(in, source.stem()));
  }

  /** A bundled name, or a preset written out in place. */
  public static Preset read(JsonCursor in) throws IOException {
    return in.isText() ? in.parsed(Presets::named) : object(in, null);
  }

  private static Preset object(JsonCursor in, @Nullable String defaultName) throws IOException {
    JsonFields fields = in.fields();
    var named = fields.choice("algorithm", "algorithm", Algorithm.class);
    var name = fields.id("name");
    var description = fields.text("description");
    var epsilon = fields.amount("epsilon", 1);
    var delta = fields.amount("delta", 1);
    var candidates = fields.list("candidates", Presets::read);
    var prices = fields.add("prices", unused -> in.named(Limits.VALUE));
    var demand = fields.amount("demand", Spreads.MOST);
    var values = fields.amount("values", Spreads.MOST);
    fields.read();
    Algorithm algorithm = named.get();
    if (!algorithm.scales() && (epsilon.isGiven() || delta.isGiven())) {
      throw in.error("epsilon and delta are for pivotal and pivotal-discard only");
    }
    if (candidates.isGiven() && (algorithm != Algorithm.AUTO || candidates.get().isEmpty())) {
      throw in.error("candidates are for auto only, and there must be at least one");
    }
    if (prices.isGiven() && (algorithm != Algorithm.FIXED || prices.get().isEmpty())) {
      throw in.error("prices are for fixed only, and there must be at least one");
    }
    if (algorithm != Algorithm.ADAPTIVE && (demand.isGiven() || values.isGiven())) {
      throw in.error("demand and values are for adaptive only");
    }
    return new Preset(
        name.or(requireNonNullElse(defaultName, EnumNames.label(algorithm))),
        description.or(""),
        algorithm,
        algorithm.scales()
            ? new Scaling(epsilon.or(Scaling.PAPER.epsilon()), delta.or(Scaling.PAPER.delta()))
            : Scaling.NONE,
        algorithm == Algorithm.AUTO && !candidates.isGiven()
            ? named("auto").candidates()
            : candidates.or(List.of()),
        prices.or(Map.of()),
        new Spreads(demand.or(Spreads.DEFAULT.demand()), values.or(Spreads.DEFAULT.values())));
  }

  public static void write(Preset preset, JsonWriter out) throws IOException {
    out.object(
        fields -> {
          out.put("name", preset.name()).put("algorithm", EnumNames.label(preset.algorithm()));
          if (preset.algorithm().scales()) {
            out.put("epsilon", preset.scaling().epsilon()).put("delta", preset.scaling().delta());
          }
          if (preset.algorithm() == Algorithm.ADAPTIVE) {
            out.put("demand", preset.spreads().demand()).put("values", preset.spreads().values());
          }
          if (!preset.prices().isEmpty()) {
            out.put("prices", preset.prices());
          }
          if (!preset.candidates().isEmpty()) {
            out.array("candidates", preset.candidates(), candidate -> write(candidate, out));
          }
        });
  }
}
