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

  private static final List<String> FIELDS =
      List.of(
          "algorithm",
          "name",
          "description",
          "epsilon",
          "delta",
          "candidates",
          "prices",
          "demand",
          "values");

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
    if (in.isText()) {
      String name = in.text();
      return in.checked(() -> named(name));
    }
    return object(in, null);
  }

  private static Preset object(JsonCursor in, @Nullable String defaultName) throws IOException {
    String name = defaultName;
    String description = "";
    Algorithm named = null;
    Double epsilon = null;
    Double delta = null;
    Double demand = null;
    Double values = null;
    List<Preset> candidates = null;
    Map<String, Double> prices = null;
    for (JsonCursor.Fields fields = in.fields(FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "algorithm" -> named = EnumNames.read(in, "algorithm", Algorithm.class);
        case "name" -> name = in.id();
        case "description" -> description = in.text();
        case "epsilon" -> epsilon = in.amount(1);
        case "delta" -> delta = in.amount(1);
        case "demand" -> demand = in.amount(Spreads.MOST);
        case "values" -> values = in.amount(Spreads.MOST);
        case "prices" -> prices = in.named(Limits.VALUE);
        default -> candidates = in.list(Presets::read);
      }
    }
    Algorithm algorithm = in.require(named, "algorithm");
    if (!algorithm.scales() && (epsilon != null || delta != null)) {
      throw in.error("epsilon and delta are for pivotal and pivotal-discard only");
    }
    if (candidates != null && (algorithm != Algorithm.AUTO || candidates.isEmpty())) {
      throw in.error("candidates are for auto only, and there must be at least one");
    }
    if (prices != null && (algorithm != Algorithm.FIXED || prices.isEmpty())) {
      throw in.error("prices are for fixed only, and there must be at least one");
    }
    if (algorithm != Algorithm.ADAPTIVE && (demand != null || values != null)) {
      throw in.error("demand and values are for adaptive only");
    }
    if (candidates == null) {
      candidates = algorithm == Algorithm.AUTO ? named("auto").candidates() : List.of();
    }
    Scaling scaling =
        algorithm.scales()
            ? new Scaling(
                requireNonNullElse(epsilon, Scaling.PAPER.epsilon()),
                requireNonNullElse(delta, Scaling.PAPER.delta()))
            : Scaling.NONE;
    return new Preset(
        requireNonNullElse(name, EnumNames.label(algorithm)),
        description,
        algorithm,
        scaling,
        candidates,
        requireNonNullElse(prices, Map.of()),
        new Spreads(
            requireNonNullElse(demand, Spreads.DEFAULT.demand()),
            requireNonNullElse(values, Spreads.DEFAULT.values())));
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
            out.object(
                "prices",
                unused -> {
                  for (Map.Entry<String, Double> price : preset.prices().entrySet()) {
                    out.put(price.getKey(), price.getValue().doubleValue());
                  }
                });
          }
          if (!preset.candidates().isEmpty()) {
            out.array("candidates", preset.candidates(), candidate -> write(candidate, out));
          }
        });
  }
}
