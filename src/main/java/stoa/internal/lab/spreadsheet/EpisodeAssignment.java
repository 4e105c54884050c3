package stoa.internal.lab.spreadsheet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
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

  private final SaleRows rows;

  EpisodeAssignment(SaleRows rows, ColumnRoles roles, Dialect dialect, Consumer<Problem> notes) {
    this.rows = rows;
    var episodeColumn = new EpisodeColumn(rows, roles, dialect);
    List<Column> all = List.of(rows.values, rows.times, episodeColumn.column);
    rows.values.settle(all, notes);
    Notation notation = rows.times.settle(all, notes);
    Clock cut = notation.isDate() || !rows.hasEpisodes ? roles.clock() : null;
    boolean stamped = notation.isDate() || cut != null;
    String times = "column " + Names.quote(roles.time());
    Problem.unless(
        !(stamped && roles.countdown()),
        "countdown_of_timestamps",
        "{countdown} is for numbers such as days ahead, and %s is read as timestamps",
        times);
    if (cut != null && notation == Notation.TIME_OF_DAY) {
      throw rows.sheet.error(
          0,
          Problem.of(
              "no_dates",
              "%s has times but no dates; name the column of dates with {episode}, or both columns"
                  + " with {time=DATE+TIME}",
              times));
    }
    boolean serial = cut != null && notation.isNumber();
    if (serial) {
      notes.accept(
          Problem.of(
              "assumed_timestamps",
              "read the numbers in %s as timestamps: a spreadsheet's days, or Unix time in %s",
              times,
              dialect.zone() == null ? "UTC" : dialect.zone()));
    }
    List<EpisodeColumn.@Nullable Key> byLabel =
        cut == null ? episodeColumn.keys(all, notes) : List.of();

    time = new double[rows.lines.length];
    for (int row = 0; row < time.length; row++) {
      time[row] =
          serial ? DateTimeCell.ofNumber(rows.times.get(row), dialect.zone()) : rows.times.get(row);
    }
    episode = new int[time.length];
    List<EpisodeColumn.Key> order = assign(cut, byLabel, episodeColumn.column);
    names = order.stream().map(EpisodeColumn.Key::name).toList();
    if (stamped) {
      startAtMidnight(order);
    } else if (notation.isNumber() && !order.isEmpty() && areDaysNear(order)) {
      notes.accept(
          Problem.of(
              "dates_as_numbers",
              "the numbers in %s look like a spreadsheet's dates, but are taken as plain numbers;"
                  + " format them as dates",
              times));
    }
    boolean daily =
        (stamped || notation == Notation.TIME_OF_DAY)
            && !roles.countdown()
            && cut == null
            && IntStream.range(0, time.length)
                .allMatch(
                    row ->
                        episode[row] == SKIPPED
                            || (time[row] >= 0 && time[row] < DateTimeCell.DAY));
    clock = cut != null ? cut : daily ? Clock.DAY : null;
  }

  /**
   * Fills {@link #episode} by the day that is cut or else by the label, and gives the episodes in
   * order.
   */
  private List<EpisodeColumn.Key> assign(
      @Nullable Clock cut, List<EpisodeColumn.@Nullable Key> byLabel, Column labels) {
    // Episodes are numbered as they are met, and then again in their order.
    var met = new TreeMap<EpisodeColumn.Key, Integer>(EpisodeColumn.Key.ORDER);
    var numbers = new HashMap<Long, Integer>();
    for (int row = 0; row < time.length; row++) {
      episode[row] = SKIPPED;
      if (!usable(row)) {
        continue;
      }
      long dayOrLabel =
          cut == null ? rows.episode[row] : (long) Math.floor(time[row] / DateTimeCell.DAY);
      Integer number = numbers.get(dayOrLabel);
      if (number == null) {
        EpisodeColumn.Key key =
            cut == null ? byLabel.get(rows.episode[row]) : EpisodeColumn.Key.ofDay(dayOrLabel, cut);
        if (key == null) {
          unreadable(labels, row);
          continue;
        }
        number = met.computeIfAbsent(key, unused -> met.size());
        numbers.put(dayOrLabel, number);
      }
      episode[row] = number;
    }
    int[] positions = new int[met.size()];
    int position = 0;
    for (int number : met.values()) {
      positions[number] = position++;
    }
    Arrays.setAll(episode, row -> episode[row] == SKIPPED ? SKIPPED : positions[episode[row]]);
    return List.copyOf(met.keySet());
  }

  /**
   * Whether every time, read as a spreadsheet's day, is within three years of its episode's date.
   */
  private boolean areDaysNear(List<EpisodeColumn.Key> episodes) {
    return IntStream.range(0, time.length)
        .filter(row -> episode[row] != SKIPPED)
        .allMatch(
            row -> {
              EpisodeColumn.Key key = episodes.get(episode[row]);
              double date = key.dated() ? key.number() : DateTimeCell.ofNumber(key.number(), null);
              return time[row] < 80_000
                  && Math.abs(DateTimeCell.ofNumber(time[row], null) - date)
                      < 1100.0 * DateTimeCell.DAY;
            });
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
          Problem.of(
              "no_timestamp",
              "column %s has a number that is no timestamp, so {episode} must name a column",
              Names.quote(rows.times.heading)));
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
    rows.data.unreadable(column, rows.lines[row]);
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
