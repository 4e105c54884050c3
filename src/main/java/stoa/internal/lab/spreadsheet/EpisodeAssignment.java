package stoa.internal.lab.spreadsheet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/** Gives each row its episode, and its time within the episode. */
final class EpisodeAssignment {
  static final int SKIPPED = -1;

  /** By row: the position in {@link #names}, or {@link #SKIPPED}. */
  final int[] episode;

  final double[] time;
  final List<String> names;
  final @Nullable Clock clock;

  private final Rows rows;

  EpisodeAssignment(Rows rows, ColumnRoles roles, Dialect dialect, Consumer<String> notes) {
    this.rows = rows;
    var episodeColumn = new EpisodeColumn(rows, roles, dialect);
    List<Column> all = List.of(rows.values, rows.times, episodeColumn.column);
    rows.values.settle(all, notes);
    Notation notation = rows.times.settle(all, notes);
    Clock cut = notation.isDate() || !rows.hasEpisodes ? roles.clock() : null;
    boolean stamped = notation.isDate() || cut != null;
    String times = "column " + Names.quote(roles.time());
    BadInput.unless(
        !(stamped && roles.countdown()),
        "--countdown is for numbers such as days ahead, and " + times + " is read as timestamps");
    BadInput.unless(
        cut == null || notation != Notation.TIME_OF_DAY,
        "%s: %s has times but no dates; name the column of dates with --episode"
            .formatted(rows.sheet.name(), times));
    boolean serial = cut != null && notation.isNumber();
    if (serial) {
      notes.accept(
          "read the numbers in %s as timestamps: a spreadsheet's days, or Unix time in UTC"
              .formatted(times));
    }
    List<EpisodeColumn.@Nullable Key> byLabel =
        cut == null ? episodeColumn.keys(all, notes) : List.of();

    time = new double[rows.lines.length];
    var keys = new EpisodeColumn.Key[time.length];
    var episodes = new TreeMap<EpisodeColumn.Key, Integer>(EpisodeColumn.Key.ORDER);
    var byDay = new HashMap<Long, EpisodeColumn.Key>();
    for (int row = 0; row < time.length; row++) {
      time[row] = serial ? DateTimeCell.ofNumber(rows.times.get(row)) : rows.times.get(row);
      if (!usable(row)) {
        continue;
      }
      long day = (long) Math.floor(time[row] / DateTimeCell.DAY);
      EpisodeColumn.Key key =
          cut == null
              ? byLabel.get(rows.episode[row])
              : byDay.computeIfAbsent(day, unused -> EpisodeColumn.Key.ofDay(day, cut));
      if (key == null) {
        unreadable(episodeColumn.column, row);
      } else {
        keys[row] = key;
        episodes.put(key, 0);
      }
    }
    List<EpisodeColumn.Key> order = List.copyOf(episodes.keySet());
    IntStream.range(0, order.size()).forEach(at -> episodes.put(order.get(at), at));
    names = order.stream().map(EpisodeColumn.Key::name).toList();
    episode =
        Arrays.stream(keys)
            .mapToInt(key -> key == null ? SKIPPED : episodes.getOrDefault(key, SKIPPED))
            .toArray();
    if (stamped) {
      startAtMidnight(order);
    }
    boolean daily =
        (stamped || notation == Notation.TIME_OF_DAY)
            && !roles.countdown()
            && IntStream.range(0, time.length)
                .filter(row -> episode[row] != SKIPPED)
                .allMatch(row -> time[row] >= 0 && time[row] < DateTimeCell.DAY);
    clock = cut != null ? cut : daily ? Clock.DAY : null;
  }

  private boolean usable(int row) {
    double value = rows.values.get(row);
    if (Double.isNaN(value)) {
      unreadable(rows.values, row);
    } else if (Double.isNaN(rows.times.get(row))) {
      unreadable(rows.times, row);
    } else if (Double.isNaN(time[row])) {
      rows.skipped.unreadable(
          "no timestamp",
          rows.lines[row],
          "column %s has a number that is no timestamp, so --episode must name a column"
              .formatted(Names.quote(rows.times.heading)));
    } else if (value > Limits.VALUE || Math.abs(time[row]) > 1e19) {
      rows.skipped.unreadable(
          "too large a number",
          rows.lines[row],
          "the value is above the limit of 1e15, or the time above 1e19");
    } else if (value < 0) {
      rows.skipped.skip("a negative " + Names.plain(rows.values.heading), rows.lines[row]);
    } else {
      return true;
    }
    return false;
  }

  private void unreadable(Column column, int row) {
    rows.skipped.unreadable(
        "an unreadable " + Names.plain(column.heading), rows.lines[row], column.problem());
  }

  /** Turns timestamps into seconds since the episode's date, or since its first row's day. */
  private void startAtMidnight(List<EpisodeColumn.Key> episodes) {
    double[] start =
        episodes.stream()
            .mapToDouble(key -> key.dated() ? key.number() : Double.POSITIVE_INFINITY)
            .toArray();
    for (int row = 0; row < time.length; row++) {
      if (episode[row] != SKIPPED && !episodes.get(episode[row]).dated()) {
        double midnight = Math.floor(time[row] / DateTimeCell.DAY) * DateTimeCell.DAY;
        start[episode[row]] = Math.min(start[episode[row]], midnight);
      }
    }
    for (int row = 0; row < time.length; row++) {
      if (episode[row] != SKIPPED) {
        // Whole milliseconds, as a live market's clock has them.
        time[row] = Math.floor((time[row] - start[episode[row]]) * 1000 + 1e-3) / 1000;
      }
    }
  }
}
