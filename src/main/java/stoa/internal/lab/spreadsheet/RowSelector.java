package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/** Applies a {@link RowSelection} to a sheet, and warns of rows that perhaps should not count. */
final class RowSelector {
  private static final int MOST_REMEMBERED = 10_000;

  /** Repeats are worth a warning from this many rows and this share of all. */
  private static final int MANY_REPEATS = 5;

  private static final double MANY_REPEATS_SHARE = 0.05;

  /** A filter with its column, and the values that it has met there. */
  private static final class Match {
    final RowFilter filter;
    final int column;
    final Set<String> keys;
    final Set<String> found = new HashSet<>();
    final Map<String, Boolean> passes = new LinkedHashMap<>();

    Match(RowFilter filter, int column) {
      this.filter = filter;
      this.column = column;
      keys =
          Stream.concat(Stream.of(filter.values()), filter.listed().stream())
              .map(RowFilter::key)
              .collect(Collectors.toSet());
    }

    boolean test(Sheet.Row row) {
      if (passes.size() > MOST_REMEMBERED) {
        passes.clear();
      }
      return passes.computeIfAbsent(
          row.cell(column),
          cell -> {
            String key = RowFilter.key(cell);
            boolean listed = keys.contains(key);
            if (listed) {
              found.add(key);
            }
            return listed == filter.keeps();
          });
    }

    /** A value that no row has is most often misspelt. */
    List<String> unmatched() {
      return found.contains(RowFilter.key(filter.values()))
          ? List.of()
          : filter.listed().stream()
              .filter(value -> !found.contains(RowFilter.key(value)))
              .map(Names::quote)
              .toList();
    }
  }

  private final RowSelection selection;
  private final List<Match> matches = new ArrayList<>();
  private final List<Cancellations> cancellations = new ArrayList<>();
  private final SeenRows seen = new SeenRows();
  private final SheetPreview preview;

  private int filtered;
  private int passed;
  private int repeats;
  private long firstRepeat;

  /** Looks for a status among the columns that are not {@code used}. */
  RowSelector(Sheet sheet, RowSelection selection, int[] used) {
    this.selection = selection;
    for (RowFilter filter : selection.filters()) {
      matches.add(new Match(filter, sheet.column(filter.heading(), Role.STATUS, "where")));
    }
    boolean allUsed = Arrays.stream(used).distinct().count() == sheet.headings().size();
    preview = allUsed ? SheetPreview.EMPTY : SheetPreview.of(sheet);
    for (int column : preview.columns(Role.STATUS)) {
      boolean chosen =
          matches.stream().anyMatch(match -> match.column == column && match.filter.keeps());
      if (!chosen && Arrays.stream(used).noneMatch(other -> other == column)) {
        cancellations.add(new Cancellations(sheet.headings().get(column), column));
      }
    }
  }

  /** The guess at the sheet's columns; it is empty if all are used. */
  SheetPreview preview() {
    return preview;
  }

  boolean keeps(Sheet.Row row) {
    boolean passes = true;
    for (Match match : matches) {
      passes &= match.test(row);
    }
    if (!passes) {
      filtered++;
      return false;
    }
    passed++;
    if (!seen.add(row.cells())) {
      if (selection.dropRepeats()) {
        return false;
      }
      if (repeats++ == 0) {
        firstRepeat = row.line();
      }
    }
    for (Cancellations status : cancellations) {
      status.count(row);
    }
    return true;
  }

  List<Problem> notes(boolean ofStays) {
    var notes = new ArrayList<Problem>();
    if (passed == 0 && filtered > 0) {
      notes.add(Problem.of("all_filtered", "{where} leaves out every row"));
    }
    for (Match match : matches) {
      if (!match.unmatched().isEmpty() && passed + filtered > 0) {
        notes.add(
            Problem.of(
                "unmatched_filter",
                "{where}: no row has %s in column %s, which holds %s",
                Names.list(match.unmatched()),
                Names.quote(match.filter.heading()),
                Names.list(match.passes.keySet().stream().map(Names::quote).toList())));
      }
    }
    cancellations.forEach(status -> status.warning(ofStays).ifPresent(notes::add));
    if (repeats >= Math.max(MANY_REPEATS, MANY_REPEATS_SHARE * passed)) {
      notes.add(
          Problem.of(
              "repeated_rows",
              "%s of the %s rows repeat an earlier row exactly, the first on line %s; each counts"
                  + " as a buyer, so if they were exported twice, add {dropRepeats}",
              repeats,
              passed,
              firstRepeat));
    }
    return notes;
  }
}
