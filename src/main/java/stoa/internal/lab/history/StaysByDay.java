package stoa.internal.lab.history;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Past stays by their first night, and how dear each week was. */
final class StaysByDay {
  /** A week with this many stays is believed by half, and the weeks around it by the other half. */
  private static final double HALF_BELIEVED = 10;

  final LocalDate first;
  final LocalDate last;
  private final NavigableMap<LocalDate, List<Stay>> byDay;
  private final Map<String, Double> meanRate = new HashMap<>();
  private final Map<LocalDate, Double> levels = new HashMap<>();

  StaysByDay(List<Stay> stays) {
    byDay =
        stays.stream()
            .collect(Collectors.groupingBy(Stay::firstNight, TreeMap::new, Collectors.toList()));
    first = byDay.firstKey();
    last = byDay.lastKey();
    stays.stream()
        .collect(Collectors.groupingBy(Stay::item))
        .forEach(
            (room, own) ->
                meanRate.put(
                    room,
                    own.stream().mapToDouble(Stay::value).sum()
                        / own.stream().mapToDouble(Stay::nights).sum()));
  }

  boolean covers(LocalDate day) {
    return !day.isBefore(first) && !day.isAfter(last);
  }

  /** The stays that start on these days, both included. */
  List<Stay> between(LocalDate from, LocalDate to) {
    return byDay.subMap(from, true, to, true).values().stream().flatMap(List::stream).toList();
  }

  List<Stay> around(LocalDate day, int days) {
    return between(day.minusDays(days), day.plusDays(days));
  }

  /** What a stay would cost at its room's mean rate. */
  double usualValue(Stay stay) {
    return stay.nights() * requireNonNull(meanRate.get(stay.item()));
  }

  /** What some stays paid over what is usual, so that the mix of rooms does not count. */
  double level(List<Stay> stays) {
    double paid = stays.stream().mapToDouble(Stay::value).sum();
    return paid > 0 ? paid / stays.stream().mapToDouble(this::usualValue).sum() : 1;
  }

  /** The level of rates in the week around a day. */
  double level(LocalDate day) {
    return levels.computeIfAbsent(
        day,
        unused -> {
          List<Stay> week = around(day, 3);
          double belief = week.size() / (week.size() + HALF_BELIEVED);
          return belief * level(week) + (1 - belief) * level(around(day, 17));
        });
  }
}
