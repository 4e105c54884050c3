package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stoa.internal.market.BadInput;

/** The rows of a file that were left out, by cause. */
final class SkippedRows {
  private static final int LINES_SHOWN = 5;

  private static final class Lines {
    final List<Long> first = new ArrayList<>();
    int count;

    void add(long line) {
      if (++count <= LINES_SHOWN) {
        first.add(line);
      }
    }

    @Override
    public String toString() {
      return first.stream().map(line -> "line " + line).collect(Collectors.joining(", "))
          + (count > LINES_SHOWN ? ", ..." : "");
    }
  }

  private final String file;
  private final boolean lenient;
  private final String advice;
  private final Map<String, Lines> skipped = new LinkedHashMap<>();
  private final Map<String, Lines> ignored = new LinkedHashMap<>();

  /** Unless {@code lenient}, an unreadable row is an error, which ends with {@code advice}. */
  SkippedRows(String file, boolean lenient, String advice) {
    this.file = file;
    this.lenient = lenient;
    this.advice = advice;
  }

  /** A row of data that cannot be used, as in "no item". */
  void skip(String cause, long line) {
    skipped.computeIfAbsent(cause, unused -> new Lines()).add(line);
  }

  /** A row that never was data. */
  void ignore(String kind, long line) {
    ignored.computeIfAbsent(kind, unused -> new Lines()).add(line);
  }

  void unreadable(String cause, long line, String problem) {
    BadInput.unless(lenient, file + ":" + line + ": " + problem + advice);
    skip(cause, line);
  }

  int count() {
    return skipped.values().stream().mapToInt(lines -> lines.count).sum();
  }

  List<String> notes() {
    var notes = new ArrayList<String>();
    skipped.forEach(
        (cause, lines) ->
            notes.add(
                "skipped %s %s with %s: %s"
                    .formatted(lines.count, lines.count == 1 ? "row" : "rows", cause, lines)));
    ignored.forEach((kind, lines) -> notes.add("passed over " + kind + ": " + lines));
    return notes;
  }
}
