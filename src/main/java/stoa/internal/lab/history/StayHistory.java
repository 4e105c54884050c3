package stoa.internal.lab.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.Item;
import stoa.internal.market.Night;

/**
 * Past stays in the rooms that have a supply.
 *
 * @param rooms with their supply for one night, by id
 * @param named whether the seller named the rooms; if not, only a stay shows that one exists
 * @param hasCancellations whether the file has a column for them
 * @param stays in the order booked
 */
public record StayHistory(
    String name, List<Item> rooms, boolean named, boolean hasCancellations, List<Stay> stays) {
  public StayHistory {
    rooms =
        rooms.stream()
            .filter(room -> room.supply() > 0)
            .sorted(Comparator.comparing(Item::id))
            .toList();
    Set<String> supplied = rooms.stream().map(Item::id).collect(Collectors.toSet());
    stays = stays.stream().filter(stay -> supplied.contains(stay.item())).toList();
  }

  /** The stays that were booked before a day, as they stood on its morning. */
  public List<Stay> knownBefore(LocalDate day) {
    return stays.stream()
        .filter(stay -> stay.booked().toLocalDate().isBefore(day))
        .map(stay -> stay.asOf(day))
        .toList();
  }

  /** Those of them that also start before it. */
  public List<Stay> startingBefore(LocalDate day) {
    return knownBefore(day).stream().filter(stay -> stay.firstNight().isBefore(day)).toList();
  }

  /** The stays of a season, of which there must be one. */
  public List<Stay> startingIn(Season season) {
    List<Stay> inside = stays.stream().filter(stay -> season.holds(stay.firstNight())).toList();
    if (inside.isEmpty()) {
      throw new BadInput(
          "no stay starts from %s, so there is nothing to replay: %s"
              .formatted(season.name(), extent()));
    }
    return inside;
  }

  /** Those of a season's stays that stood, as one episode, over the nights that they take. */
  public History during(Season season, List<Stay> booked) {
    var items = new ArrayList<Item>();
    var positions = new HashMap<Night, Integer>();
    Map<String, Integer> supply = rooms.stream().collect(Collectors.toMap(Item::id, Item::supply));
    var arrivals = new ArrayList<Arrival>();
    for (Stay stay : booked.stream().filter(each -> each.cancelled() == null).toList()) {
      int[] nights = new int[stay.nights()];
      for (int at = 0; at < nights.length; at++) {
        var night = new Night(stay.item(), stay.firstNight().plusDays(at));
        nights[at] = positions.computeIfAbsent(night, unused -> items.size());
        if (nights[at] == items.size()) {
          items.add(new Item(night.id(), supply.getOrDefault(stay.item(), 0)));
        }
      }
      arrivals.add(
          new Arrival(
              season.daysAhead(stay.booked()),
              Amounts.NONE,
              List.of(new BundleValue(Bundle.of(nights), stay.value()))));
    }
    return new History(
        name, items, items.size(), List.of(new Episode(season.name(), arrivals)), null, true);
  }

  /** As in "the stays start from 2016-07-02 to 2017-08-31". */
  public String extent() {
    List<LocalDate> days = stays.stream().map(Stay::firstNight).sorted().toList();
    return days.isEmpty()
        ? "no stay is of an item with a supply"
        : "the stays start from %s to %s".formatted(days.get(0), days.get(days.size() - 1));
  }
}
