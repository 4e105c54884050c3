package stoa.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.shadow.Scaling;

/** Reads and writes mechanism presets. */
public final class Presets {
  public static final String DEFAULT = "pivotal";

  private static final List<String> FIELDS =
      List.of("algorithm", "name", "description", "epsilon", "delta", "candidates");

  private Presets() {}

  /** A file or a bundled name. */
  public static Preset load(String reference) {
    return read(BundledFiles.MECHANISMS.resolve(reference));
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
    List<Preset> candidates = null;
    for (JsonCursor.Fields fields = in.fields(FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "algorithm" -> named = EnumNames.read(in, "algorithm", Algorithm.class);
        case "name" -> name = in.id();
        case "description" -> description = in.text();
        case "epsilon" -> epsilon = in.amount(1);
        case "delta" -> delta = in.amount(1);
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
        candidates);
  }

  public static void write(Preset preset, JsonWriter out) throws IOException {
    out.object(
        fields -> {
          out.put("name", preset.name()).put("algorithm", EnumNames.label(preset.algorithm()));
          if (preset.algorithm().scales()) {
            out.put("epsilon", preset.scaling().epsilon()).put("delta", preset.scaling().delta());
          }
          if (!preset.candidates().isEmpty()) {
            out.array("candidates", preset.candidates(), candidate -> write(candidate, out));
          }
        });
  }
}
