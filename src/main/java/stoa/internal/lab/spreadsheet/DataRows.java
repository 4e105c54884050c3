package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import stoa.internal.files.Problem;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/** The rows of a history that are selected, name an item and fill every needed column. */
final class DataRows {
  /** The item of a history that has no column for it, unless the supply names one. */
  private static final String ONLY_ITEM = "room";

  private static final int MOST_SAMPLED_CELLS = 20_000;

  final Sheet sheet;
  final SkippedRows skipped;
  private final RowSelection selection;
  private final Supply supply;

  // The needed columns, the item's first.
  private final List<String> headings = new ArrayList<>();
  private final List<Integer> needed = new ArrayList<>();
  private final List<Integer> numeric = new ArrayList<>();
  private final List<Integer> optional = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final List<Sheet.Row> firstRows = new ArrayList<>();
  private SheetPreview preview = SheetPreview.EMPTY;
  private int itemColumn = -1;

  DataRows(Sheet sheet, Dialect dialect, RowSelection selection, Supply supply) {
    this.sheet = sheet;
    this.selection = selection;
    this.supply = supply;
    skipped = new SkippedRows(sheet.name(), dialect.lenient());
  }

  /** The position of a column that every row must fill, and that {@code option} names. */
  int need(String heading, Role role, String option) {
    int column = sheet.column(heading, role, option);
    int rank =
        role == Role.ITEM ? 0 : role == Role.VALUE ? Math.min(1, needed.size()) : needed.size();
    headings.add(rank, heading);
    needed.add(rank, column);
    if (role != Role.ITEM && role != Role.EPISODE) {
      numeric.add(column);
    }
    return column;
  }

  /** Names the items' column. If it is the usual one and is not there, all rows are of one item. */
  void needItem(String heading) {
    if (sheet.has(heading)
        || !heading.equals(ColumnRoles.DEFAULT.item())
        || supply.named().size() > 1) {
      itemColumn = need(heading, Role.ITEM, "item");
    }
  }

  String item(Sheet.Row row) {
    return itemColumn >= 0
        ? row.cell(itemColumn)
        : supply.named().keySet().stream().findAny().orElse(ONLY_ITEM);
  }

  /** The position of a column that a row may leave empty. */
  int mayFill(String heading, Role role, String option) {
    int column = sheet.column(heading, role, option);
    optional.add(column);
    return column;
  }

  /** Gives a row's time from one needed column, or from two that are named as {@code DATE+TIME}. */
  Function<Sheet.Row, String> needTime(String heading, Role role, String option) {
    List<String> parts = sheet.parts(heading);
    Problem.unless(
        parts.size() <= 2,
        "bad_value",
        "%s takes one column, or two as DATE+TIME",
        Problem.option(option));
    int[] columns = parts.stream().mapToInt(part -> need(part, role, option)).toArray();
    return columns.length == 1
        ? row -> row.cell(columns[0])
        : row -> DateTimeCell.join(row.cell(columns[0]), row.cell(columns[1]));
  }

  /**
   * Hands over each row. Unless they are read as {@code stays}, it warns if they look like stays.
   */
  void read(boolean stays, Progress progress, Consumer<Sheet.Row> data) {
    int[] columns = needed.stream().mapToInt(Integer::intValue).toArray();
    var selector =
        new RowSelector(
            sheet,
            selection,
            Stream.concat(needed.stream(), optional.stream())
                .mapToInt(Integer::intValue)
                .toArray());
    sheet.read(
        columns,
        numeric.stream().mapToInt(Integer::intValue).toArray(),
        skipped,
        progress,
        row -> {
          if (selector.keeps(row) && hasNeededCells(row, columns)) {
            if (firstRows.size() * row.cells().size() < MOST_SAMPLED_CELLS) {
              firstRows.add(row.shortened());
            }
            data.accept(row);
          }
        });
    preview = selector.preview();
    if (itemColumn < 0) {
      unused(Role.ITEM)
          .filter(column -> firstRows.stream().map(row -> row.cell(column)).distinct().count() > 1)
          .limit(1)
          .map(sheet.headings()::get)
          .forEach(
              heading ->
                  warnings.add(
                      Problem.of(
                          "unused_item",
                          "column %s looks like what was sold, but all rows count as one kind; add"
                              + " {item=%s}",
                          Names.quote(heading),
                          heading)));
    }
    warnings.addAll(selector.notes(stays));
    if (!stays) {
      UnusedStayColumns.warning(preview, columns).ifPresent(warnings::add);
    }
  }

  /** A sample of the rows that were handed over, to warn by. */
  List<Sheet.Row> firstRows() {
    return firstRows;
  }

  /** The columns that seem to play a role, and that no option names. */
  Stream<Integer> unused(Role role) {
    return preview.columns(role).stream()
        .filter(column -> !needed.contains(column) && !optional.contains(column));
  }

  private boolean hasNeededCells(Sheet.Row row, int[] columns) {
    for (int at = 0; at < columns.length; at++) {
      String cell = row.cell(columns[at]);
      if (Cells.missing(cell) && !(columns[at] == itemColumn && supply.named().containsKey(cell))) {
        skipped.skip("no " + Names.plain(headings.get(at)), row.line());
        return false;
      }
      if (Cells.isError(cell)) {
        String problem =
            "%s in column %s is the error of a formula"
                .formatted(Names.quote(cell), Names.quote(headings.get(at)));
        skipped.unreadable("a formula's error", row.line(), problem);
        return false;
      }
    }
    if (!ItemResolver.fits(item(row))) {
      String problem = "the item's name has more than " + Limits.ID_LENGTH + " characters";
      skipped.unreadable("too long an item", row.line(), problem);
      return false;
    }
    return true;
  }

  /** Reports a row whose cell in a settled column cannot be read. */
  void unreadable(Column column, long line) {
    skipped.unreadable("an unreadable " + Names.plain(column.heading), line, column.problem());
  }

  /** What was skipped, and what perhaps should have been. */
  List<Problem> notes() {
    return Stream.of(sheet.warnings(), skipped.notes(), warnings).flatMap(List::stream).toList();
  }

  void checkAny(int count) {
    if (count == 0) {
      Object[] notes = notes().toArray();
      throw sheet.error(
          0, Problem.of("no_rows", "there is no usable row" + "; %s".repeat(notes.length), notes));
    }
  }
}
