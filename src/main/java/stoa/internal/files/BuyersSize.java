package stoa.internal.files;

import java.io.IOException;
import java.util.List;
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
    for (in.array(); in.nextElement(); ) {
      size.period();
    }
    if (size.tooManyRepeats != null && !size.bundles) {
      throw size.tooManyRepeats;
    }
  }

  private void period() throws IOException {
    long repeat = 1;
    long typesBefore = types;
    long edgesBefore = edges;
    for (JsonCursor.Fields fields = in.fields(BuyersReader.PERIOD_FIELDS);
        fields.next();
        in.skip()) {
      if (fields.name().equals("repeat")) {
        repeat = in.whole(0, Limits.STEPS);
      } else if (fields.name().equals("types")) {
        for (in.array(); in.nextElement(); types++) {
          type();
        }
      }
    }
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
    for (JsonCursor.Fields fields = in.fields(BuyersReader.TYPE_FIELDS); fields.next(); in.skip()) {
      if (fields.name().equals("values")) {
        for (in.object(); in.anyField() != null; ) {
          edges += in.amount(Limits.VALUE) > 0 ? 1 : 0;
        }
      } else if (fields.name().equals("bundles")) {
        for (in.array(); in.nextElement(); ) {
          bundle();
        }
      }
    }
  }

  private void bundle() throws IOException {
    for (JsonCursor.Fields fields = in.someFields(List.of("items", "value")); fields.next(); ) {
      if (fields.name().equals("value")) {
        bundles |= in.amount(Limits.VALUE) > 0;
      } else {
        for (in.array(); in.nextElement(); in.skip()) {
          edges++;
        }
      }
    }
  }

  private BadInput tooMany(String what, long count, int most) {
    return in.error(
        "with repeats there are " + count + " " + what + " so far, above the limit of " + most);
  }
}
