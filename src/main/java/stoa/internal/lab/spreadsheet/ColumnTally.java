package stoa.internal.lab.spreadsheet;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Progress;

/** The values of a column and how many rows have each, for a seller to choose rows by. */
public final class ColumnTally {
  private static final int MOST_VALUES = 24;
  private static final int LONGEST_VALUE = 100;

  /** A value, and whether it marks its rows as cancelled. */
  public record Value(String text, int rows, boolean cancelled) {}

  public final String heading;
  private final Map<String, Integer> rows = new TreeMap<>();
  private boolean tooMany;

  private ColumnTally(String heading) {
    this.heading = heading;
  }

  /** One for each column, over the whole file or as far as it can be read. */
  public static List<ColumnTally> of(TextSource source, Progress progress) {
    Sheet sheet = SheetPreview.sheetOf(source);
    List<ColumnTally> tallies = sheet.headings().stream().map(ColumnTally::new).toList();
    try {
      sheet.readAll(
          progress,
          row -> {
            for (int column = 0; column < tallies.size() && row.cells().size() > 1; column++) {
              tallies.get(column).count(row.cell(column));
            }
          });
    } catch (BadInput brokenRow) {
      // It is reported when the rows are read as sales.
    }
    return tallies;
  }

  private void count(String cell) {
    if (!tooMany) {
      tooMany =
          cell.length() > LONGEST_VALUE || (rows.size() == MOST_VALUES && !rows.containsKey(cell));
      if (!tooMany) {
        rows.merge(cell, 1, Integer::sum);
      }
    }
  }

  /** None if there are too many to choose from. */
  public List<Value> values() {
    return tooMany
        ? List.of()
        : rows.entrySet().stream()
            .map(
                each ->
                    new Value(
                        each.getKey(),
                        each.getValue(),
                        Cancellations.marks(heading, each.getKey())))
            .toList();
  }

  /** Whether it has the day on which a row was cancelled, and is empty for the rest. */
  public boolean holdsDaysOfCancelling() {
    List<String> filled = rows.keySet().stream().filter(cell -> !Cells.missing(cell)).toList();
    return !filled.isEmpty()
        && filled.stream()
            .allMatch(cell -> SheetPreview.isDay(cell) && Cancellations.marks(heading, cell));
  }
}
