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
import stoa.internal.market.Item;
import stoa.internal.market.Names;

/** Reads a history from CSV. The result does not depend on the order of the rows. */
public record HistoryReader(
    ColumnRoles roles, Dialect dialect, Supply supply, Substitutes substitutes) {
  /**
   * A history, and what became of the rows that are not in it.
   *
   * @param notes what was skipped and why, and what was assumed
   */
  public record Result(History history, int skippedRows, List<String> notes) {}

  public Result read(TextSource source) {
    var notes = new ArrayList<String>();
    var rows = new Rows(source, roles, dialect, supply);
    checkAny(rows.lines.length, rows);
    var assignment = new EpisodeAssignment(rows, roles, dialect, notes::add);
    checkAny(assignment.names.size(), rows);
    notes.addAll(0, rows.skipped.notes());

    var resolver = new ItemResolver(supply, notes::add);
    substitutes.rules().stream().map(Substitutes.Rule::offered).sorted().forEach(resolver::declare);
    int declared = resolver.items().size();
    int[] itemOf = addItems(resolver, rows, assignment);
    List<Item> items = resolver.items();
    var buyers = new RowBuyers(items, substitutes.resolve(resolver, notes::add), roles.countdown());
    List<Episode> episodes = buyers.episodes(rows, assignment, itemOf);
    var history =
        new History(source.stem(), items, declared, episodes, assignment.clock, roles.countdown());
    checkDemand(history, source, notes);
    checkEpisodes(episodes, notes);
    return new Result(history, rows.skipped.count(), notes);
  }

  private static void checkAny(int count, Rows rows) {
    BadInput.unless(
        count > 0,
        rows.sheet.name()
            + ": there is no usable row"
            + rows.skipped.notes().stream().map(note -> "; " + note).collect(Collectors.joining()));
  }

  private static int[] addItems(ItemResolver resolver, Rows rows, EpisodeAssignment assignment) {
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
  private static void checkEpisodes(List<Episode> episodes, List<String> notes) {
    IntStream sizes = episodes.stream().mapToInt(episode -> episode.arrivals().size());
    int median = sizes.sorted().toArray()[episodes.size() / 2];
    for (Episode end : List.of(episodes.get(0), episodes.get(episodes.size() - 1))) {
      if (20 * end.arrivals().size() < median) {
        notes.add(
            "episode %s counts as a whole one, but its buyers number %s where %s is usual"
                .formatted(Names.quote(end.name()), end.arrivals().size(), median));
      }
    }
  }

  /** A supply that nobody wants is most often a misspelt name. */
  private void checkDemand(History history, TextSource source, List<String> notes) {
    var wanted = new BitSet();
    Episode.allArrivals(history.episodes())
        .map(Arrival::values)
        .forEach(
            values -> IntStream.range(0, values.size()).map(values::item).forEach(wanted::set));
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
