package stoa.internal.files;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/**
 * Counts a scenario's steps, types and edges, keeping nothing. The LP has a row and columns for
 * every repeat; a market with bundles has no such LP, so its types and edges count once.
 */
final class BuyersSize {
  private final JsonCursor in;
  private long steps;
  private long types;
  private long edges;
  private long repeatedTypes;
  private long repeatedEdges;
  private boolean bundles;
  private @Nullable BadInput tooManyRepeats;

  private BuyersSize(JsonCursor in) {
    this.in = in;
  }

  /** Refuses a list of buyers that passes a limit. */
  static void check(JsonCursor in) throws IOException {
    var size = new BuyersSize(in);
    size.forEach(size::period);
    if (size.tooManyRepeats != null && !size.bundles) {
      throw size.tooManyRepeats;
    }
  }

  private void period() throws IOException {

    long typesBefore = types;
    long edgesBefore = edges;
    JsonFields fields = in.fields();
    var repeats = fields.whole("repeat", 0, Limits.STEPS);
    fields.on("types", () -> forEach(this::type));
    fields.readDeclared();
    long repeat = repeats.or(1);
    // A period of no steps still takes memory, so it counts too.
    steps += repeat;
    repeatedTypes += Math.max(1, repeat) * (types - typesBefore);
    repeatedEdges += Math.max(1, repeat) * (edges - edgesBefore);
    if (steps > Limits.STEPS) {
      throw tooMany("steps", steps, Limits.STEPS);
    }
    if (tooManyRepeats == null
        && (repeatedEdges > Limits.EDGES || repeatedTypes > 2 * Limits.EDGES)) {
      tooManyRepeats =
          repeatedEdges > Limits.EDGES
              ? tooMany("edges", repeatedEdges, Limits.EDGES)
              : tooMany("types", repeatedTypes, 2 * Limits.EDGES);
    }
    if (tooManyRepeats != null && (edges > Limits.EDGES || types > 2 * Limits.EDGES)) {
      throw tooManyRepeats;
    }
  }

  private void type() throws IOException {
    types++;
    JsonFields fields = in.fields();
    fields.on("values", this::values);
    fields.on("bundles", () -> forEach(this::bundle));
    fields.readDeclared();
  }

  private void values() throws IOException {
    for (in.object(); in.anyField() != null; ) {
      edges += in.amount(Limits.VALUE) > 0 ? 1 : 0;
    }
  }

  private void bundle() throws IOException {
    JsonFields fields = in.fields();
    fields.on("items", () -> forEach(() -> edges++));
    fields.on("value", () -> bundles |= in.amount(Limits.VALUE) > 0);
    fields.readDeclared();
  }

  private void forEach(JsonFields.Action element) throws IOException {
    for (in.array(); in.nextElement(); in.skip()) {
      element.run();
    }
  }

  private BadInput tooMany(String what, long count, int most) {
    return in.error(
        "with repeats there are " + count + " " + what + " so far, above the limit of " + most);
  }
}
