package stoa.internal.lab.job;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.lab.spreadsheet.ColumnTally;
import stoa.internal.lab.spreadsheet.Role;
import stoa.internal.lab.spreadsheet.SheetPreview;
import stoa.internal.market.BadInput;
import stoa.internal.market.Progress;

/** The result of a job that previews a history: its top, and guesses for the seller to confirm. */
final class PreviewJson {
  private static final int SHOWN_ROWS = 5;
  private static final String LONG_CELL = "(?s)^(.{100}).+";
  private static final int MOST_COLUMNS = 1000;

  private PreviewJson() {}

  static void write(TextSource source, Progress progress, JsonWriter out) throws IOException {
    SheetPreview preview = SheetPreview.of(source);
    List<String> headings = preview.headings();
    BadInput.unless(
        headings.size() <= MOST_COLUMNS,
        source.name() + ": there are more columns than the limit of " + MOST_COLUMNS);
    List<ColumnTally> tallies = ColumnTally.of(source, progress);
    out.array("headings", headings, out::value)
        .array(
            "rows",
            preview.rows().stream().limit(SHOWN_ROWS).toList(),
            row ->
                out.array(
                    cells -> {
                      for (String cell : row) {
                        out.value(cell.replaceFirst(LONG_CELL, "$1..."));
                      }
                    }))
        .object(
            "roles",
            roles -> {
              for (Role role : Role.values()) {
                out.array(
                    EnumNames.label(role),
                    preview.columns(role),
                    column -> out.value(headings.get(column)));
              }
            })
        .array("nightly", headings.stream().filter(Role::suggestsNightlyRate).toList(), out::value)
        .array(
            "cancelDays",
            tallies.stream().filter(ColumnTally::holdsDaysOfCancelling).toList(),
            tally -> out.value(tally.heading))
        .objects(
            "tallies",
            tallies.stream().filter(tally -> !tally.values().isEmpty()).toList(),
            tally ->
                out.put("heading", tally.heading)
                    .objects(
                        "values",
                        tally.values(),
                        value ->
                            out.put("text", value.text())
                                .put("rows", value.rows())
                                .put("cancelled", value.cancelled())));
  }
}
