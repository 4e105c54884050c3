package stoa.internal.lab.spreadsheet;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/** Notices that rows which are read as one unit each are really stays of several nights. */
final class UnusedStayColumns {
  private UnusedStayColumns() {}

  /** A warning, if the first rows show such stays in columns that are not {@code used}. */
  static Optional<Problem> warning(SheetPreview preview, int[] used) {
    IntPredicate unused = column -> Arrays.stream(used).noneMatch(other -> other == column);
    List<Integer> starts = preview.columns(Role.START);
    List<Integer> nights = preview.columns(Role.NIGHTS).stream().filter(unused::test).toList();
    String start = starts.isEmpty() ? "COL" : preview.headings().get(starts.get(0));
    if (nights.stream()
        .flatMap(column -> preview.cells(column).stream())
        .anyMatch(cell -> Numbers.read(cell).withPoint() > 1)) {
      List<String> names = nights.stream().map(preview.headings()::get).toList();
      // Week nights and weekend nights add up; other columns are rival measures.
      boolean parts = names.stream().allMatch(name -> Cells.fold(name).contains("week"));
      return Optional.of(text(parts ? String.join("+", names) : names.get(0), start, "nights"));
    }
    return preview.columns(Role.END).stream()
        .filter(
            end ->
                unused.test(end) && !starts.isEmpty() && spansNights(preview, starts.get(0), end))
        .findFirst()
        .map(end -> text(preview.headings().get(end), start, "end"));
  }

  /**
   * A trip past midnight is no stay, so some row must span two nights however its dates are read.
   */
  private static boolean spansNights(SheetPreview preview, int start, int end) {
    return preview.rows().stream()
        .anyMatch(
            row ->
                Stream.of(DateOrder.DMY, DateOrder.MDY)
                        .flatMap(
                            order -> {
                              LocalDate first =
                                  Dates.read(DateTimeCell.of(row.get(start)).date(), order);
                              LocalDate last =
                                  Dates.read(DateTimeCell.of(row.get(end)).date(), order);
                              return first == null || last == null
                                  ? Stream.<Long>empty()
                                  : Stream.of(Math.abs(last.toEpochDay() - first.toEpochDay()));
                            })
                        .min(Comparator.naturalOrder())
                        .orElse(0L)
                    > 1);
  }

  private static Problem text(String heading, String start, String option) {
    return Problem.of(
        "looks_like_stays",
        "column %s looks like the %s of a stay, but each row counts as one unit in one episode; to"
            + " sell every night, add {start=%s} {"
            + option
            + "=%s}",
        Names.quote(heading),
        option.equals("end") ? "end" : "length",
        start,
        heading);
  }
}
