package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stoa.internal.files.Problem;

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

  /** For a history, in which an unreadable row is an error unless {@code lenient}. */
  SkippedRows(String file, boolean lenient) {
    this.file = file;
    this.lenient = lenient;
    advice = "; mend it, or add {skipUnreadable}";
  }

  /** For a file whose every row must be read. */
  SkippedRows(String file) {
    this.file = file;
    lenient = false;
    advice = "";
  }

  /** A row of data that cannot be used, as in "no item". */
  void skip(String cause, long line) {
    skipped.computeIfAbsent(cause, unused -> new Lines()).add(line);
  }

  /** A row that never was data. */
  void ignore(String kind, long line) {
    ignored.computeIfAbsent(kind, unused -> new Lines()).add(line);
  }

  /** A row that cannot be read, with the details as text or as a {@link Problem}. */
  void unreadable(String cause, long line, Object details) {
    if (!lenient) {
      throw Problem.of("unreadable_row", "%s" + advice, details).at(file, line).failure();
    }
    skip(cause, line);
  }

  int count() {
    return skipped.values().stream().mapToInt(lines -> lines.count).sum();
  }

  List<Problem> notes() {
    var notes = new ArrayList<Problem>();
    skipped.forEach(
        (cause, lines) ->
            notes.add(
                Problem.of(
                    "skipped_rows",
                    "skipped %s %s with %s: %s",
                    lines.count,
                    lines.count == 1 ? "row" : "rows",
                    cause,
                    lines)));
    ignored.forEach(
        (kind, lines) -> notes.add(Problem.of("ignored_rows", "passed over %s: %s", kind, lines)));
    return notes;
  }
}
