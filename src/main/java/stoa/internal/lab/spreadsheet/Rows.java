package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.files.TextSource;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/** A history's rows as columns, before it is known how their numbers and dates are written. */
final class Rows {
  /** The buyer of a row that names none. */
  static final int NAMELESS = -1;

  final Sheet sheet;
  final SkippedRows skipped;
  final Column times;
  final Column values;
  final Labels episodes = new Labels();
  final Labels items = new Labels();

  // By row. The episode is 0 throughout if the file has no such column.
  final int[] lines;
  final int[] episode;
  final int[] item;
  final int[] buyer;
  final boolean hasEpisodes;

  Rows(TextSource source, ColumnRoles roles, Dialect dialect, Supply supply) {
    var headings = new ArrayList<>(List.of(roles.item(), roles.value(), roles.time()));
    if (roles.clock() == null) {
      headings.add(roles.episode());
    }
    sheet = new Sheet(source, headings);
    hasEpisodes = roles.clock() == null || sheet.has(roles.episode());
    int timeColumn = sheet.column(roles.time(), "; name one with --time");
    int itemColumn = sheet.column(roles.item(), "; name one with --item");
    int valueColumn = sheet.column(roles.value(), "; name one with --value");
    String advice = "; name one with --episode, or cut timestamps with --episode day";
    int episodeColumn = hasEpisodes ? sheet.column(roles.episode(), advice) : -1;
    String buyerHeading = requireNonNullElse(roles.buyer(), "buyer");
    boolean hasBuyers = roles.buyer() != null || sheet.has(buyerHeading);
    int buyerColumn = hasBuyers ? sheet.column(buyerHeading, "; name one with --buyer") : -1;
    int[] needed =
        hasEpisodes
            ? new int[] {itemColumn, valueColumn, timeColumn, episodeColumn}
            : new int[] {itemColumn, valueColumn, timeColumn};

    skipped =
        new SkippedRows(source.name(), dialect.lenient(), "; mend it, or add --skip-unreadable");
    times = new Column(sheet, roles.time(), dialect.numbersAndTimes());
    values = new Column(sheet, roles.value(), dialect.numbers());
    var buyers = new Labels();
    List<IntStream.Builder> kept = Stream.generate(IntStream::builder).limit(4).toList();
    sheet.read(
        needed,
        new int[] {timeColumn, valueColumn},
        skipped,
        row -> {
          for (int at = 0; at < headings.size(); at++) {
            String cell = row.cell(needed[at]);
            if (Cells.missing(cell) && !(at == 0 && supply.named().containsKey(cell))) {
              skipped.skip("no " + Names.plain(headings.get(at)), row.line());
              return;
            }
          }
          if (!ItemResolver.fits(row.cell(itemColumn))) {
            String problem = "the item's name has more than " + Limits.ID_LENGTH + " characters";
            skipped.unreadable("too long an item", row.line(), problem);
            return;
          }
          times.add(row.cell(timeColumn), row.line());
          values.add(row.cell(valueColumn), row.line());
          kept.get(0).add((int) row.line());
          kept.get(1).add(episodes.number(row.cell(episodeColumn)));
          kept.get(2).add(items.number(row.cell(itemColumn)));
          String name = row.cell(buyerColumn);
          kept.get(3).add(Cells.missing(name) ? NAMELESS : buyers.number(name));
        });
    lines = kept.get(0).build().toArray();
    episode = kept.get(1).build().toArray();
    item = kept.get(2).build().toArray();
    buyer = kept.get(3).build().toArray();
  }
}
