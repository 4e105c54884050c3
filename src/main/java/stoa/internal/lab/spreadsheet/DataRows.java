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
  final Sheet sheet;
  final SkippedRows skipped;
  private final RowSelection selection;
  private final Supply supply;

  // The needed columns, the item's first.
  private final List<String> headings = new ArrayList<>();
  private final List<Integer> needed = new ArrayList<>();
  private final List<Integer> plain = new ArrayList<>();
  private final List<Integer> optional = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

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
      plain.add(column);
    }
    return column;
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
        plain.stream().mapToInt(Integer::intValue).toArray(),
        skipped,
        progress,
        row -> {
          if (selector.keeps(row) && isWhole(row, columns)) {
            data.accept(row);
          }
        });
    warnings.addAll(selector.notes());
    if (!stays) {
      UnusedLength.warning(selector.preview(), columns).ifPresent(warnings::add);
    }
  }

  private boolean isWhole(Sheet.Row row, int[] columns) {
    for (int at = 0; at < columns.length; at++) {
      String cell = row.cell(columns[at]);
      if (Cells.missing(cell) && !(at == 0 && supply.named().containsKey(cell))) {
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
    if (!ItemResolver.fits(row.cell(columns[0]))) {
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
