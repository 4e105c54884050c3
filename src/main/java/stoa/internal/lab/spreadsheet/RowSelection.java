package stoa.internal.lab.spreadsheet;

import java.util.List;

/**
 * Which rows of a history count.
 *
 * @param filters a row must pass them all
 * @param dropRepeats whether a row counts only once, however often the file has it
 */
public record RowSelection(List<RowFilter> filters, boolean dropRepeats) {
  public static final RowSelection ALL = new RowSelection(List.of(), false);

  public RowSelection {
    filters = List.copyOf(filters);
  }
}
