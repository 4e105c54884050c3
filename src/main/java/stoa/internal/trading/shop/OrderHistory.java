package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Every order of a shop's log, with those that its ledger has let go of. It checks no rules. */
public final class OrderHistory {
  private final List<Order> orders = new ArrayList<>();
  private final Map<String, Integer> latest = new HashMap<>();

  /** Takes the next event. Those that are about no order are ignored. */
  public void add(ShopEvent event, long time) {
    if (event instanceof ShopEvent.Ordered ordered) {
      latest.put(ordered.request().id(), orders.size());
      orders.add(Order.placed(orders.size() + 1L, ordered, time));
    } else if (event instanceof ShopEvent.OfOrder about) {
      Integer position = latest.get(about.order());
      if (position == null) {
        throw new BadInput("there is no order " + Names.quote(about.order()));
      }
      orders.set(position, orders.get(position).after(about, time));
    }
  }

  public List<Order> orders() {
    return Collections.unmodifiableList(orders);
  }
}
