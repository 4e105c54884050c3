package stoa.internal.lab.spreadsheet;

import java.util.Arrays;
import java.util.List;
import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/**
 * One {@code --where}: it keeps the rows whose cell in a column is one of some values, or drops
 * them.
 *
 * @param values with commas between them
 */
public record RowFilter(String heading, boolean keeps, String values) {
  /** Reads {@code COL=A,B} or {@code COL!=A,B}. */
  public static RowFilter parse(String text) {
    int equals = text.indexOf('=');
    boolean keeps = !text.startsWith("!", equals - 1);
    String heading = equals < 0 ? "" : text.substring(0, keeps ? equals : equals - 1).strip();
    Problem.unless(
        !heading.isEmpty() && !heading.matches("(?s).*[<>]"),
        "bad_value",
        "{where}: %s is not COL=A,B to keep rows, or COL!=A,B to drop them",
        Names.quote(text));
    return new RowFilter(
        heading, keeps, text.substring(equals + (text.startsWith("==", equals) ? 2 : 1)));
  }

  /** The values, of which one in double quotes may hold a comma. */
  List<String> listed() {
    return Arrays.stream(values.split(",(?=([^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1))
        .map(value -> Cells.clean(value).replaceFirst("(?s)^\"(.*)\"$", "$1"))
        .toList();
  }

  /** Cells are equal in any case and spacing, and numbers with any decimals, as 1 and 1.0. */
  static String key(String cell) {
    return Cells.fold(cell).replaceFirst("^(-?\\d+)\\.0{1,2}$", "$1");
  }
}
