package stoa.internal.lab.history;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import stoa.internal.files.Problem;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BundleValue;
import stoa.internal.market.Item;

/**
 * Past stays in the rooms that have a supply.
 *
 * @param rooms with their supply for one night, by id
 * @param named whether the seller named the rooms; if not, only a stay shows that one exists
 * @param stays in the order booked
 */
public record StayHistory(String name, List<Item> rooms, boolean named, List<Stay> stays) {
  public StayHistory {
    rooms =
        rooms.stream()
            .filter(room -> room.supply() > 0)
            .sorted(Comparator.comparing(Item::id))
            .toList();
    Set<String> supplied = rooms.stream().map(Item::id).collect(Collectors.toSet());
    stays = stays.stream().filter(stay -> supplied.contains(stay.item())).toList();
  }

  /** All that a fit may see: the stays that start before a day. */
  public StayHistory before(LocalDate day) {
    List<Stay> earlier =
        stays.stream()
            .filter(stay -> stay.cancelled() == null && stay.firstNight().isBefore(day))
            .toList();
    if (earlier.isEmpty()) {
      throw Problem.of("nothing_to_fit", "{from} %s leaves nothing to fit on: %s", day, extent())
          .failure();
    }
    Set<String> seen = earlier.stream().map(Stay::item).collect(Collectors.toSet());
    return new StayHistory(
        name,
        rooms.stream().filter(room -> named || seen.contains(room.id())).toList(),
        named,
        earlier);
  }

  /** The stays of a season as one episode, over the nights that it and they take. */
  public History during(Season season) {
    List<Stay> inside =
        stays.stream()
            .filter(stay -> stay.cancelled() == null && season.holds(stay.firstNight()))
            .toList();
    if (inside.isEmpty()) {
      throw new BadInput(
          "no stay starts from %s, so there is nothing to replay: %s"
              .formatted(season.name(), extent()));
    }
    var nights = new NightItems(rooms, season, inside);
    List<Arrival> arrivals =
        inside.stream()
            .map(
                stay ->
                    new Arrival(
                        season.daysAhead(stay.booked()),
                        Amounts.NONE,
                        List.of(new BundleValue(nights.of(stay), stay.value()))))
            .toList();
    return new History(
        name,
        nights.items,
        nights.items.size(),
        List.of(new Episode(season.name(), arrivals)),
        null,
        true);
  }

  /** As in "the stays start from 2016-07-02 to 2017-08-31". */
  private String extent() {
    List<LocalDate> days = stays.stream().map(Stay::firstNight).sorted().toList();
    return days.isEmpty()
        ? "no stay is of an item with a supply"
        : "the stays start from %s to %s".formatted(days.get(0), days.get(days.size() - 1));
  }

  public Coinage coinage(List<Item> ruled) {
    return Coinage.of(stays.stream().mapToDouble(Stay::value).toArray(), ruled);
  }
}
