package stoa.internal.trading.shop;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Money;

/**
 * The orders that a shop has in memory, in the order placed, and the totals of all that it took.
 */
public final class OrderBook {
  private static final int FILTER_BITS = 1 << 20;
  private static final int FILTER_HASHES = 3;

  /** All of it, for a checkpoint. */
  public record Saved(
      List<Order> orders, long placed, int sold, BigDecimal revenue, String forgotten) {}

  private final ArrayList<Order> orders = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final NavigableSet<Order> holds =
      new TreeSet<>(Comparator.comparingLong(Order::expiresAt).thenComparing(Order::id));

  /**
   * A Bloom filter of the ids that have left memory, so that few lookups search the log in vain.
   */
  private final BitSet forgotten;

  private BigDecimal revenue = BigDecimal.ZERO;
  private long placed;
  private int sold;
  private long bytes;

  OrderBook() {
    forgotten = new BitSet();
  }

  OrderBook(Saved saved) {
    saved.orders().forEach(this::put);
    placed = saved.placed();
    sold = saved.sold();
    revenue = saved.revenue();
    forgotten = BitSet.valueOf(Base64.getDecoder().decode(saved.forgotten()));
  }

  Saved save() {
    return new Saved(
        List.copyOf(orders),
        placed,
        sold,
        revenue,
        Base64.getEncoder().encodeToString(forgotten.toByteArray()));
  }

  public @Nullable Order find(String id) {
    Integer position = positions.get(id);
    return position == null ? null : orders.get(position);
  }

  /** False if the shop surely never forgot an order with this id. */
  public boolean mayHaveForgotten(String id) {
    return bits(id).allMatch(forgotten::get);
  }

  private static IntStream bits(String id) {
    return new SplittableRandom(id.hashCode())
        .ints(FILTER_HASHES)
        .map(bits -> bits & (FILTER_BITS - 1));
  }

  /** A view that follows later changes. */
  public List<Order> all() {
    return Collections.unmodifiableList(orders);
  }

  public RecordPage<Order> page(RecordPage.Range range, Predicate<Order> wanted) {
    return RecordPage.of(orders, Order::number, range, wanted);
  }

  /** The hold that ends first, if there is any. */
  public @Nullable Order firstHold() {
    return holds.isEmpty() ? null : holds.first();
  }

  public int holds() {
    return holds.size();
  }

  /** How many orders it has ever taken. */
  public long placed() {
    return placed;
  }

  /** How many of those are sold. */
  public int sold() {
    return sold;
  }

  public BigDecimal revenue() {
    return revenue;
  }

  /** By item, the money for the units that are sold. */
  public Map<String, Double> takings() {
    var takings = new HashMap<String, Double>();
    for (Order order : orders) {
      if (order.status() == Order.Status.SOLD) {
        order.units().forEach(unit -> takings.merge(unit.item(), unit.price(), Money::add));
      }
    }
    return takings;
  }

  long bytes() {
    return bytes;
  }

  /** Adds an order, or puts it in place of the one with its id. */
  void put(Order order) {
    Integer position = positions.putIfAbsent(order.id(), orders.size());
    if (position == null) {
      orders.add(order);
      placed++;
    } else {
      count(orders.set(position, order), -1);
    }
    count(order, 1);
  }

  private void count(Order order, int sign) {
    bytes += sign * order.bytes();
    if (order.status() == Order.Status.HELD) {
      if (sign > 0) {
        holds.add(order);
      } else {
        holds.remove(order);
      }
    } else if (order.status() == Order.Status.SOLD) {
      sold += sign;
      revenue = revenue.add(Money.decimal(sign * order.price()));
    }
  }

  /** Lets go of the orders that have only these items. The totals still count them. */
  void forget(Set<String> items) {
    orders.removeIf(
        order -> {
          boolean over = items.containsAll(order.items());
          if (over) {
            bytes -= order.bytes();
            bits(order.id()).forEach(forgotten::set);
          }
          return over;
        });
    positions.clear();
    orders.forEach(order -> positions.put(order.id(), positions.size()));
  }
}
