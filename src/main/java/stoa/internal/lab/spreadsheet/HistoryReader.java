package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.History;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Reads a history from CSV. The result does not depend on the order of the rows. */
public record HistoryReader(
    ColumnRoles layout, Dialect dialect, Supply supply, Substitutes substitutes) {
  /**
   * A history, and what became of the rows that are not in it.
   *
   * @param notes what was skipped and why, and what was assumed
   */
  public record Result(History history, int skippedRows, List<String> notes) {}

  public Result read(TextSource source) {
    var notes = new ArrayList<String>();
    var rows = new Rows(source, layout, dialect, supply);
    checkAny(rows.lines.length, rows);
    var placing = new EpisodeAssignment(rows, layout, dialect, notes::add);
    checkAny(placing.names.size(), rows);
    notes.addAll(0, rows.skips.notes());

    var stall = new ItemResolver(supply, notes::add);
    substitutes.rules().stream().map(Substitutes.Rule::offered).sorted().forEach(stall::declare);
    int declared = stall.items().size();
    int[] itemOf = stock(stall, rows, placing);
    var buyers =
        new RowBuyers(stall.items(), substitutes.resolve(stall, notes::add), layout.countdown());
    List<Episode> episodes = buyers.episodes(rows, placing, itemOf);
    var history =
        new History(
            source.stem(), stall.items(), declared, episodes, placing.clock, layout.countdown());
    checkDemand(history, source, notes);
    checkEpisodes(episodes, notes);
    return new Result(history, rows.skips.count(), notes);
  }

  private static void checkAny(int count, Rows rows) {
    BadInput.unless(
        count > 0,
        rows.sheet.name()
            + ": there is no usable row"
            + rows.skips.notes().stream().map(note -> "; " + note).collect(Collectors.joining()));
  }

  private static int[] stock(ItemResolver stall, Rows rows, EpisodeAssignment placing) {
    int[] count = new int[rows.items.texts().size()];
    int[] firstEpisode = new int[count.length];
    Arrays.fill(firstEpisode, Integer.MAX_VALUE);
    for (int row = 0; row < rows.item.length; row++) {
      if (placing.episode[row] != EpisodeAssignment.SKIPPED) {
        count[rows.item[row]]++;
        firstEpisode[rows.item[row]] = Math.min(firstEpisode[rows.item[row]], placing.episode[row]);
      }
    }
    return stall.stock(rows.items.texts(), count, firstEpisode);
  }

  /** A file that starts or ends in mid-episode makes demand look lower than it is. */
  private static void checkEpisodes(List<Episode> episodes, List<String> notes) {
    int median =
        episodes.stream()
            .mapToInt(episode -> episode.arrivals().size())
            .sorted()
            .toArray()[episodes.size() / 2];
    for (Episode end : List.of(episodes.get(0), episodes.get(episodes.size() - 1))) {
      if (20 * end.arrivals().size() < median) {
        notes.add(
            "episode "
                + Names.quote(end.name())
                + " counts as a whole one, but its buyers number "
                + end.arrivals().size()
                + " where "
                + median
                + " is usual");
      }
    }
  }

  /** A supply that nobody wants is most often a misspelt name. */
  private void checkDemand(History history, TextSource source, List<String> notes) {
    var wanted = new BitSet();
    for (Episode episode : history.episodes()) {
      for (Arrival arrival : episode.arrivals()) {
        for (int at = 0; at < arrival.values().size(); at++) {
          wanted.set(arrival.values().item(at));
        }
      }
    }
    String found =
        Names.list(wanted.stream().mapToObj(item -> history.items().get(item).id()).toList());
    int named = supply.named().size();
    BadInput.unless(
        named == 0 || wanted.nextSetBit(0) < named,
        source.name() + ": no row wants an item of --supply; the items are " + found);
    List<String> unwanted =
        IntStream.range(0, named)
            .filter(item -> !wanted.get(item))
            .mapToObj(item -> Names.quote(history.items().get(item).id()))
            .toList();
    if (!unwanted.isEmpty()) {
      notes.add("no row wants " + Names.list(unwanted) + " of --supply; the items are " + found);
    }
  }
}
