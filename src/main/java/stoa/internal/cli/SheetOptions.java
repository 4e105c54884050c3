package stoa.internal.cli;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.EnumNames;
import stoa.internal.files.TextSource;
import stoa.internal.lab.spreadsheet.DateOrder;
import stoa.internal.lab.spreadsheet.Dialect;
import stoa.internal.lab.spreadsheet.HistoryFile;
import stoa.internal.lab.spreadsheet.RowFilter;
import stoa.internal.lab.spreadsheet.RowSelection;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** The options that say how a history's file is written, and which of its rows count. */
final class SheetOptions {
  @Option(
      names = "--sheet",
      paramLabel = "NAME|N",
      description = "A workbook's sheet (default: the first).")
  @Nullable String sheet;

  @Option(
      names = "--where",
      paramLabel = "COL=A,B|COL!=A,B",
      description = "Keep, or drop, the rows with these values. It may be repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--drop-repeats",
      description = "Count rows that are the same in every cell once.")
  boolean dropRepeats;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The seller's time zone, such as Europe/Lisbon. Times with an offset are moved to it.")
  @Nullable String zone;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, if the file does not show it.")
  @Nullable String decimal;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order within dates, if the file does not show it.")
  @Nullable String dates;

  @Option(
      names = "--skip-unreadable",
      description = "Skip and count the rows that cannot be read, instead of stopping.")
  boolean lenient;

  Dialect dialect() {
    return new Dialect(
        decimal == null ? null : EnumNames.parse("decimal mark", decimal, Dialect.Mark.class),
        dates == null ? null : EnumNames.parse("order of dates", dates, DateOrder.class),
        lenient,
        zone == null ? null : zoneOf(zone));
  }

  private static ZoneId zoneOf(String name) {
    try {
      return ZoneId.of(
          ZoneId.getAvailableZoneIds().stream()
              .filter(name::equalsIgnoreCase)
              .findAny()
              .orElse(name));
    } catch (DateTimeException e) {
      throw new BadInput(
          "--zone: %s is not a time zone; write one such as Europe/Lisbon, UTC or +02:00"
              .formatted(Names.quote(name)));
    }
  }

  RowSelection selection() {
    return new RowSelection(where.stream().map(RowFilter::parse).toList(), dropRepeats);
  }

  TextSource open(String file, StoaCommand command) {
    var opener = new HistoryFile(HistoryFile.MOST_BYTES, sheet, dialect());
    return command.withProgress("unpacking", bar -> opener.open(file, bar));
  }
}
