package stoa.internal.trading.shop;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;

/** A shop's orders, in the order placed, with the totals of those that are held and sold. */
public final class OrderBook {
  private final Scenario catalog;
  private final List<Order> orders = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final NavigableSet<Order> holds =
      new TreeSet<>(Comparator.comparingLong(Order::expiresAt).thenComparing(Order::id));
  private final int[] heldUnits;
  private final int[] soldUnits;
  private BigDecimal revenue = BigDecimal.ZERO;
  private int sold;

  OrderBook(Scenario catalog) {
    this.catalog = catalog;
    heldUnits = new int[catalog.items().size()];
    soldUnits = new int[catalog.items().size()];
  }

  public @Nullable Order find(String id) {
    Integer position = positions.get(id);
    return position == null ? null : orders.get(position);
  }

  /** A view that follows later changes. */
  public List<Order> all() {
    return Collections.unmodifiableList(orders);
  }

  /** The hold that ends first, if there is any. */
  @Nullable Order firstHold() {
    return holds.isEmpty() ? null : holds.first();
  }

  public int holds() {
    return holds.size();
  }

  /** How many orders are sold. */
  public int sold() {
    return sold;
  }

  public int heldUnits(int item) {
    return heldUnits[item];
  }

  public int soldUnits(int item) {
    return soldUnits[item];
  }

  public BigDecimal revenue() {
    return revenue;
  }

  /** Adds an order, or puts it in place of the one with its id. */
  void put(Order order) {
    Integer position = positions.putIfAbsent(order.id(), orders.size());
    if (position == null) {
      orders.add(order);
    } else {
      count(orders.set(position, order), -1);
    }
    count(order, 1);
  }

  private void count(Order order, int sign) {
    if (order.status() == Order.Status.HELD) {
      add(heldUnits, order, sign);
      if (sign > 0) {
        holds.add(order);
      } else {
        holds.remove(order);
      }
    } else if (order.status() == Order.Status.SOLD) {
      add(soldUnits, order, sign);
      sold += sign;
      revenue = revenue.add(Money.decimal(sign * order.price()));
    }
  }

  private void add(int[] units, Order order, int sign) {
    for (String item : order.request().items()) {
      units[catalog.require(item)] += sign;
    }
  }
}
