package stoa.internal.lab.history;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Night;

/** An item for each night of each room, through a season and on to the end of its stays. */
final class NightItems {
  final List<Item> items = new ArrayList<>();
  private final LocalDate first;
  private final Map<String, Integer> firstItem = new HashMap<>();

  NightItems(List<Item> rooms, Season season, List<Stay> stays) {
    first = season.from();
    var nights = new HashMap<String, Integer>();
    stays.forEach(
        stay -> nights.merge(stay.item(), offset(stay.firstNight()) + stay.nights(), Math::max));
    for (Item room : rooms) {
      BadInput.unless(
          new Night(room.id(), first).id().length() <= Limits.ID_LENGTH,
          "the item " + Names.quote(room.id()) + " has too long a name to take a date after it");
      int count = Math.max(offset(season.to()) + 1, nights.getOrDefault(room.id(), 0));
      BadInput.unless(
          items.size() + count <= Limits.ITEMS,
          "there would be more nights of items than the limit of %s; use a shorter season or fewer items"
              .formatted(Limits.ITEMS));
      firstItem.put(room.id(), items.size());
      for (int night = 0; night < count; night++) {
        items.add(new Item(new Night(room.id(), first.plusDays(night)).id(), room.supply()));
      }
    }
  }

  private int offset(LocalDate day) {
    return (int) ChronoUnit.DAYS.between(first, day);
  }

  Bundle of(Stay stay) {
    int start = requireNonNull(firstItem.get(stay.item())) + offset(stay.firstNight());
    return Bundle.of(IntStream.range(start, start + stay.nights()).toArray());
  }
}
