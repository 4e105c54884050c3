package stoa.internal.lab.spreadsheet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.market.Amounts;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;

/**
 * Turns rows into buyers, and puts them in the order they came.
 *
 * @param shares by wanted item, the shares of the items that stand in for it
 */
record RowBuyers(List<Item> items, Map<Integer, Map<Integer, Double>> shares, boolean countdown) {
  private static final int MOST_SHARED = 1 << 16;

  List<Episode> episodes(SaleRows rows, EpisodeAssignment assignment, int[] itemOf) {
    List<IntStream.Builder> byEpisode =
        Stream.generate(IntStream::builder).limit(assignment.names.size()).toList();
    for (int row = 0; row < assignment.episode.length; row++) {
      if (assignment.episode[row] != EpisodeAssignment.SKIPPED) {
        byEpisode.get(assignment.episode[row]).add(row);
      }
    }
    int[] names = items.stream().mapToInt(item -> Cells.fold(item.id()).hashCode()).toArray();
    var episodes = new ArrayList<Episode>();
    var shared = new Amounts[Math.min(MOST_SHARED, rows.lines.length)];
    for (IntStream.Builder own : byEpisode) {
      List<Arrival> arrivals = arrivals(own.build().toArray(), rows, assignment, itemOf, shared);
      episodes.add(new Episode(assignment.names.get(episodes.size()), inOrder(arrivals, names)));
    }
    return episodes;
  }

  private List<Arrival> inOrder(List<Arrival> arrivals, int[] names) {
    // Many buyers share a time, so each one's tie-break is worked out once.
    record Ranked(double time, long tieBreak, Arrival arrival) {}
    return arrivals.stream()
        .map(
            each -> new Ranked(countdown ? -each.time() : each.time(), tieBreak(each, names), each))
        .sorted(Comparator.comparingDouble(Ranked::time).thenComparingLong(Ranked::tieBreak))
        .map(Ranked::arrival)
        .toList();
  }

  /** The buyers of one episode, from its {@code own} rows. */
  private List<Arrival> arrivals(
      int[] own,
      SaleRows rows,
      EpisodeAssignment assignment,
      int[] itemOf,
      @Nullable Amounts[] shared) {
    var arrivals = new ArrayList<Arrival>(own.length);
    long[] named = new long[own.length];
    int count = 0;
    for (int row : own) {
      if (rows.buyer[row] == SaleRows.NAMELESS) {
        arrivals.add(
            new Arrival(
                assignment.time[row],
                single(itemOf[rows.item[row]], rows.values.get(row), shared)));
      } else {
        named[count++] = (long) rows.buyer[row] << 32 | row;
      }
    }
    Arrays.sort(named, 0, count);
    for (int at = 0; at < count; ) {
      int buyer = rows.buyer[(int) named[at]];
      double time = assignment.time[(int) named[at]];
      var values = new HashMap<Integer, Double>();
      while (at < count && rows.buyer[(int) named[at]] == buyer) {
        int row = (int) named[at++];
        time =
            countdown ? Math.max(time, assignment.time[row]) : Math.min(time, assignment.time[row]);
        values.merge(itemOf[rows.item[row]], rows.values.get(row), Math::max);
      }
      arrivals.add(new Arrival(time, withSubstitutes(values)));
    }
    return arrivals;
  }

  /**
   * Prices repeat, so buyers of one item at one price share their values where {@code shared} has
   * them.
   */
  private Amounts single(int item, double value, @Nullable Amounts[] shared) {
    if (!shares.isEmpty() && shares.containsKey(item)) {
      return withSubstitutes(Map.of(item, value));
    }
    int slot = Math.floorMod((int) mix(Double.doubleToLongBits(value) + item), shared.length);
    Amounts known = shared[slot];
    if (known == null || known.item(0) != item || Double.compare(known.amount(0), value) != 0) {
      known = Amounts.of(item, value);
      shared[slot] = known;
    }
    return known;
  }

  /** A value that the buyer gave for an item stands, whatever the shares say. */
  private Amounts withSubstitutes(Map<Integer, Double> own) {
    var all = new HashMap<Integer, Double>();
    for (var wanted : own.entrySet()) {
      for (var share : shares.getOrDefault(wanted.getKey(), Map.of()).entrySet()) {
        if (share.getValue() > 0) {
          BigDecimal worth =
              Money.decimal(wanted.getValue()).multiply(Money.decimal(share.getValue()));
          all.merge(share.getKey(), Math.min(worth.doubleValue(), Limits.VALUE), Math::max);
        }
      }
    }
    all.putAll(own);
    return Amounts.of(all);
  }

  /**
   * Orders buyers who came at one time as if by lot. The file's order would make the result change
   * when it is sorted, and would favour the rich if it is sorted by price.
   */
  private static long tieBreak(Arrival arrival, int[] names) {
    long tieBreak = 0;
    for (int at = 0; at < arrival.values().size(); at++) {
      long seed =
          mix(mix(Double.doubleToLongBits(arrival.time())) + names[arrival.values().item(at)]);
      tieBreak += mix(seed + Double.doubleToLongBits(arrival.values().amount(at)));
    }
    return tieBreak;
  }

  static long mix(long seed) {
    return new SplitMix64(seed).nextLong();
  }
}
