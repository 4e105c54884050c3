package stoa.internal.trading.shop;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Money;

/**
 * An order as it stands. Its times are in milliseconds since 1970.
 *
 * @param number counts the shop's orders from 1
 * @param request what was first asked for, which a change leaves as it was
 * @param price the total of its units
 */
public record Order(
    long number,
    OrderRequest request,
    long placedAt,
    int step,
    Status status,
    List<Unit> units,
    double price,
    List<Changed> changes) {
  /** Where an order stands. Only a held or a sold one keeps its units. */
  public enum Status {
    HELD,
    SOLD,
    EXPIRED,
    CANCELLED
  }

  /** One unit, with the time at which it was taken or, after a hold, sold. */
  public record Unit(String item, double price, long at) {}

  /** A change that was made. */
  public record Changed(OrderChange change, long at) {}

  static Order placed(long number, ShopEvent.Ordered event, long time) {
    OrderRequest request = event.request();
    List<Double> prices =
        event.prices().isEmpty() ? shares(event.price(), request.items().size()) : event.prices();
    return new Order(
        number,
        request,
        time,
        event.step(),
        request.holdMs() > 0 ? Status.HELD : Status.SOLD,
        units(request.items(), prices, time),
        event.price(),
        List.of());
  }

  /** For a log that has only the total. Whole cents, with the rest on the last. */
  private static List<Double> shares(double total, int count) {
    double each = Math.floor(total / count * 100) / 100;
    var shares = new ArrayList<>(Collections.nCopies(count - 1, each));
    shares.add(Money.add(total, -Money.sum(shares)));
    return shares;
  }

  private static List<Unit> units(List<String> items, List<Double> prices, long time) {
    BadInput.unless(items.size() == prices.size(), "the prices do not match the new units");
    var units = new Unit[items.size()];
    Arrays.setAll(units, at -> new Unit(items.get(at), prices.get(at), time));
    return List.of(units);
  }

  public String id() {
    return request.id();
  }

  /** An item for each unit. */
  public List<String> items() {
    return units.stream().map(Unit::item).toList();
  }

  /** The first moment at which its hold is over. */
  public long expiresAt() {
    return placedAt + request.holdMs();
  }

  boolean keepsUnits() {
    return status == Status.HELD || status == Status.SOLD;
  }

  /** Whether its id, its buyer or one of its items contains this text, in any case. */
  public boolean matches(String text) {
    String wanted = text.toLowerCase(Locale.ROOT);
    return Stream.concat(Stream.of(id(), requireNonNullElse(request.buyer(), "")), items().stream())
        .anyMatch(field -> field.toLowerCase(Locale.ROOT).contains(wanted));
  }

  /** The units that it would need, beyond its own, to have these. */
  public List<String> lacking(List<String> items) {
    Map<String, ArrayDeque<Unit>> own = byItem(units);
    var lacking = new ArrayList<String>();
    for (String item : items) {
      if (own.getOrDefault(item, new ArrayDeque<>()).poll() == null) {
        lacking.add(item);
      }
    }
    return lacking;
  }

  private static Map<String, ArrayDeque<Unit>> byItem(List<Unit> units) {
    return units.stream()
        .collect(Collectors.groupingBy(Unit::item, Collectors.toCollection(ArrayDeque::new)));
  }

  /** As an event that names it leaves it. Of an item's units, a change keeps the earliest. */
  Order after(ShopEvent.OfOrder event, long time) {
    if (event instanceof ShopEvent.Confirmed) {
      return with(
          Status.SOLD,
          units.stream().map(unit -> new Unit(unit.item(), unit.price(), time)).toList());
    } else if (event instanceof ShopEvent.Expired) {
      return with(Status.EXPIRED, units);
    } else if (event instanceof ShopEvent.Cancelled) {
      return with(Status.CANCELLED, units);
    } else if (event instanceof ShopEvent.Changed changed) {
      List<String> items = changed.change().items();
      Map<String, ArrayDeque<Unit>> pool =
          byItem(
              Stream.concat(units.stream(), units(lacking(items), changed.prices(), time).stream())
                  .toList());
      List<Unit> next =
          items.stream().map(item -> requireNonNull(pool.get(item)).remove()).toList();
      return new Order(
          number,
          request,
          placedAt,
          step,
          status,
          next,
          Money.sum(next.stream().map(Unit::price).toList()),
          Stream.concat(changes.stream(), Stream.of(new Changed(changed.change(), time))).toList());
    }
    throw BrokenInvariant.unhandled(event);
  }

  private Order with(Status other, List<Unit> others) {
    return new Order(number, request, placedAt, step, other, others, price, changes);
  }

  /** The change that was made under this id, if any. */
  @Nullable OrderChange change(String id) {
    return changes.stream()
        .map(Changed::change)
        .filter(each -> each.id().equals(id))
        .findAny()
        .orElse(null);
  }

  long bytes() {
    return Footprint.of(id(), request.items())
        + Footprint.text(requireNonNullElse(request.buyer(), ""))
        + changes.stream()
            .mapToLong(each -> Footprint.of(each.change().id(), each.change().items()))
            .sum();
  }
}
