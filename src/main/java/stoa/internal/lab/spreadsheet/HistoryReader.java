package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.History;
import stoa.internal.market.Item;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/** Reads a history from CSV. The result does not depend on the order of the rows. */
public record HistoryReader(
    ColumnRoles roles,
    Dialect dialect,
    RowSelection selection,
    Supply supply,
    Substitutes substitutes) {
  /** The share of the time that goes on splitting the file into cells. */
  private static final double SCAN = 0.75;

  public HistoryReader(ColumnRoles roles, Dialect dialect, Supply supply, Substitutes substitutes) {
    this(roles, dialect, RowSelection.ALL, supply, substitutes);
  }

  /**
   * A history, and what became of the rows that are not in it.
   *
   * @param notes what was skipped and why, and what was assumed
   */
  public record Result(History history, int skippedRows, List<Problem> notes) {}

  public Result read(TextSource source) {
    return read(source, Progress.NONE);
  }

  public Result read(TextSource source, Progress progress) {
    var notes = new ArrayList<Problem>();
    var rows =
        new SaleRows(
            source,
            roles,
            dialect,
            selection,
            supply,
            (share, note) -> progress.reached(SCAN * share, note));
    rows.data.checkAny(rows.lines.length);
    var assignment = new EpisodeAssignment(rows, roles, dialect, notes::add);
    rows.data.checkAny(assignment.names.size());
    notes.addAll(0, rows.data.notes());
    progress.reached((1 + SCAN) / 2, "");

    var resolver = new ItemResolver(supply, notes::add);
    substitutes.rules().stream().map(Substitutes.Rule::offered).sorted().forEach(resolver::declare);
    int declared = resolver.items().size();
    int[] itemOf = addItems(resolver, rows, assignment);
    List<Item> items = resolver.items();
    var buyers = new RowBuyers(items, substitutes.resolve(resolver, notes::add), roles.countdown());
    List<Episode> episodes = buyers.episodes(rows, assignment, itemOf);
    var history =
        new History(source.stem(), items, declared, episodes, assignment.clock, roles.countdown());
    resolver.checkWanted(wanted(history), source.name());
    checkEpisodes(episodes, notes);
    return new Result(history, rows.skipped.count(), notes);
  }

  private static int[] addItems(
      ItemResolver resolver, SaleRows rows, EpisodeAssignment assignment) {
    int[] count = new int[rows.items.texts.size()];
    int[] firstEpisode = new int[count.length];
    Arrays.fill(firstEpisode, Integer.MAX_VALUE);
    for (int row = 0; row < rows.item.length; row++) {
      if (assignment.episode[row] != EpisodeAssignment.SKIPPED) {
        count[rows.item[row]]++;
        firstEpisode[rows.item[row]] =
            Math.min(firstEpisode[rows.item[row]], assignment.episode[row]);
      }
    }
    return resolver.addItems(rows.items.texts, count, firstEpisode);
  }

  /** A file that starts or ends in mid-episode makes demand look lower than it is. */
  private static void checkEpisodes(List<Episode> episodes, List<Problem> notes) {
    IntStream sizes = episodes.stream().mapToInt(episode -> episode.arrivals().size());
    int median = sizes.sorted().toArray()[episodes.size() / 2];
    for (Episode end : List.of(episodes.get(0), episodes.get(episodes.size() - 1))) {
      if (20 * end.arrivals().size() < median) {
        notes.add(
            Problem.of(
                "short_episode",
                "episode %s counts as a whole one, but its buyers number %s where %s is usual",
                Names.quote(end.name()),
                end.arrivals().size(),
                median));
      }
    }
  }

  private static BitSet wanted(History history) {
    var wanted = new BitSet();
    for (Episode episode : history.episodes()) {
      for (Arrival arrival : episode.arrivals()) {
        for (int at = 0; at < arrival.values().size(); at++) {
          wanted.set(arrival.values().item(at));
        }
      }
    }
    return wanted;
  }
}
