package stoa.internal.lab.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stoa.internal.market.Names;

/** Rows of text under a heading. Columns of figures are set to the right. */
public final class Table {
  private static final Pattern FIGURE =
      Pattern.compile("[-+\u00b1]? ?[\\d.,]*(e[-+]?\\d+)?( \u00b1 .*|%)?|exact");

  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    rows.add(header);
  }

  public Table row(Object... cells) {
    return row(Arrays.asList(cells));
  }

  public Table row(List<?> cells) {
    rows.add(
        IntStream.range(0, header().size())
            .mapToObj(column -> column < cells.size() ? String.valueOf(cells.get(column)) : "")
            .toList());
    return this;
  }

  private List<String> header() {
    return rows.get(0);
  }

  private List<List<String>> body() {
    return rows.subList(1, rows.size());
  }

  public Html html() {
    List<String> kinds =
        IntStream.range(0, header().size())
            .mapToObj(column -> holdsFigures(column) ? "figure" : "")
            .toList();
    var html = new Html().add("<div class='scroll'><table>");
    html.add("<thead>%s</thead><tbody>", html(header(), "th", kinds));
    body().forEach(row -> html.add("%s%n", html(row, "td", kinds)));
    return html.add("</tbody></table></div>");
  }

  private static Html html(List<String> row, String tag, List<String> kinds) {
    var html = new Html().add("<tr>");
    for (int column = 0; column < row.size(); column++) {
      html.add("<%1$s class='%2$s'>%3$s</%1$s>", tag, kinds.get(column), row.get(column));
    }
    return html.add("</tr>");
  }

  private boolean holdsFigures(int column) {
    return body().stream().allMatch(row -> FIGURE.matcher(row.get(column)).matches());
  }

  public void print(PrintWriter out) {
    int columns = header().size();
    int[] widths = new int[columns];
    Arrays.setAll(
        widths,
        column ->
            rows.stream().mapToInt(row -> Names.plain(row.get(column)).length()).max().orElse(0));
    List<Boolean> right = IntStream.range(0, columns).mapToObj(this::holdsFigures).toList();
    for (List<String> row : rows) {
      var line = new StringJoiner("  ");
      for (int column = 0; column < columns; column++) {
        String cell = Names.plain(row.get(column));
        String padding = " ".repeat(widths[column] - cell.length());
        line.add(right.get(column) ? padding + cell : cell + padding);
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
