package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.files.TextSource;
import stoa.internal.market.Progress;

/** A history's rows as columns, before it is known how their numbers and dates are written. */
final class SaleRows {
  /** The buyer of a row that names none. */
  static final int NAMELESS = -1;

  final Sheet sheet;
  final DataRows data;
  final SkippedRows skipped;
  final Column times;
  final Column values;
  final DistinctTexts episodes = new DistinctTexts();
  final DistinctTexts items = new DistinctTexts();

  // By row. The episode is 0 throughout if the file has no such column.
  final int[] lines;
  final int[] episode;
  final int[] item;
  final int[] buyer;
  final boolean hasEpisodes;

  SaleRows(
      TextSource source,
      ColumnRoles roles,
      Dialect dialect,
      RowSelection selection,
      Supply supply,
      Progress progress) {
    var headings = new ArrayList<>(List.of(roles.item(), roles.value(), roles.time()));
    if (roles.clock() == null) {
      headings.add(roles.episode());
    }
    sheet = new Sheet(source, headings);
    hasEpisodes = roles.clock() == null || sheet.has(roles.episode());
    data = new DataRows(sheet, dialect, selection, supply);
    Function<Sheet.Row, String> time = data.needTime(roles.time(), Role.TIME, "time");
    data.needItem(roles.item());
    int valueColumn = data.need(roles.value(), Role.VALUE, "value");

    int episodeColumn = hasEpisodes ? data.need(roles.episode(), Role.EPISODE, "episode") : -1;
    String buyerHeading = requireNonNullElse(roles.buyer(), "buyer");
    boolean hasBuyers = roles.buyer() != null || sheet.has(buyerHeading);
    int buyerColumn = hasBuyers ? sheet.column(buyerHeading, null, "buyer") : -1;

    skipped = data.skipped;
    times = Column.ofTimes(sheet, roles.time(), dialect);
    values = Column.ofNumbers(sheet, roles.value(), dialect);
    var buyers = new DistinctTexts();
    List<IntStream.Builder> kept = Stream.generate(IntStream::builder).limit(4).toList();
    data.read(
        false,
        progress,
        row -> {
          times.add(time.apply(row), row.line());
          values.add(row.cell(valueColumn), row.line());
          kept.get(0).add((int) row.line());
          kept.get(1).add(episodes.number(row.cell(episodeColumn)));
          kept.get(2).add(items.number(data.item(row)));
          String name = row.cell(buyerColumn);
          kept.get(3).add(Cells.missing(name) ? NAMELESS : buyers.number(name));
        });
    lines = kept.get(0).build().toArray();
    episode = kept.get(1).build().toArray();
    item = kept.get(2).build().toArray();
    buyer = kept.get(3).build().toArray();
  }
}
