package stoa.internal.trading.runtime;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.shop.Inventory;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderBook;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.RecordPage;
import stoa.internal.trading.shop.StockChange;

/** A query that only a shop answers. */
public sealed interface ShopQuery<A extends Answer> extends Query<A> {
  A on(ShopMachine machine, Moment now);

  @Override
  default A answer(Machine market, Moment now) {
    return on(ShopMachine.of(market), now);
  }

  /** Most touch one order, and {@link ShopMachine#slow} covers the pricing that follows. */
  @Override
  default boolean slow() {
    return false;
  }

  /**
   * A shop's prices, with the total of any {@code items}. If their version is {@code after}, {@link
   * PriceBoard} holds the answer until they change.
   */
  record Prices(List<String> items, @Nullable String after) implements ShopQuery<Answer.Prices> {
    @Override
    public Answer.Prices on(ShopMachine machine, Moment now) {
      Answer.Prices prices = machine.posted().answer();
      return items.isEmpty() ? prices : prices.withTotal(machine.shop().total(items));
    }

    @Override
    public boolean slow() {
      return Set.copyOf(items).size() < items.size();
    }
  }

  record PlaceOrder(OrderRequest request) implements ShopQuery<Answer.OneOrder> {
    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      return new Answer.OneOrder(machine.shop().order(request, now.epoch()));
    }

    /** Further units of an item are priced afresh. */
    @Override
    public boolean slow() {
      return request.items().size() > 1
          && Set.copyOf(request.items()).size() < request.items().size();
    }
  }

  record ConfirmOrder(String id) implements ShopQuery<Answer.OneOrder> {
    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      return new Answer.OneOrder(machine.shop().confirm(id, now.epoch()));
    }
  }

  record CancelOrder(String id) implements ShopQuery<Answer.OneOrder> {
    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      return new Answer.OneOrder(machine.shop().cancel(id, now.epoch()));
    }
  }

  record ChangeOrder(String id, OrderChange change) implements ShopQuery<Answer.OneOrder> {
    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      return new Answer.OneOrder(machine.shop().change(id, change, now.epoch()));
    }

    @Override
    public boolean slow() {
      return true;
    }
  }

  record FindOrder(String id) implements ShopQuery<Answer.OneOrder> {
    /** The code on which {@link ShopLookups} searches the log. */
    static final String FORGOTTEN = "forgotten";

    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      OrderBook orders = machine.shop().ledger().orders();
      if (orders.find(id) == null && orders.mayHaveForgotten(id)) {
        throw new Refusal(404, FORGOTTEN, "the order is not in memory");
      }
      return new Answer.OneOrder(machine.shop().find(id));
    }
  }

  record ListOrders(RecordPage.Range range, Order.@Nullable Status status, String search)
      implements ShopQuery<Answer.Orders> {
    @Override
    public Answer.Orders on(ShopMachine machine, Moment now) {
      return new Answer.Orders(
          machine
              .shop()
              .ledger()
              .orders()
              .page(
                  range,
                  order ->
                      (status == null || order.status() == status)
                          && (search.isEmpty() || order.matches(search))));
    }

    @Override
    public boolean slow() {
      return true;
    }
  }

  record ListStockChanges(RecordPage.Range range) implements ShopQuery<Answer.StockChanges> {
    @Override
    public Answer.StockChanges on(ShopMachine machine, Moment now) {
      return new Answer.StockChanges(machine.shop().ledger().adjustments().stockChanges(range));
    }

    @Override
    public boolean slow() {
      return true;
    }
  }

  record SetOverride(PriceOverride override) implements ShopQuery<Answer.Overriding> {
    @Override
    public Answer.Overriding on(ShopMachine machine, Moment now) {
      machine.shop().override(override, now.epoch());
      return new Answer.Overriding(override);
    }
  }

  record ListOverrides() implements ShopQuery<Answer.Overrides> {
    @Override
    public Answer.Overrides on(ShopMachine machine, Moment now) {
      Inventory inventory = machine.shop().ledger().inventory();
      return new Answer.Overrides(inventory.pinned(), inventory.closed());
    }
  }

  /** {@link ShopLookups} answers it. */
  record Pace() implements ShopQuery<Answer.ShopPace> {
    @Override
    public Answer.ShopPace on(ShopMachine machine, Moment now) {
      throw new BrokenInvariant("a pace cannot be worked out within a batch");
    }
  }

  record Restock(StockChange change) implements ShopQuery<Answer.Restocking> {
    @Override
    public Answer.Restocking on(ShopMachine machine, Moment now) {
      return new Answer.Restocking(change, machine.shop().restock(change, now.epoch()));
    }
  }

  /**
   * {@link Replans} answers it, once the plan is in force. A new scenario is either a {@code
   * bundled} one's name, or the field {@code scenario} of the JSON in {@code request}.
   */
  record Replan(
      @Nullable String bundled,
      @Nullable String request,
      @Nullable String stockAsOf,
      Map<String, Integer> oversold)
      implements ShopQuery<Answer.Status> {
    @Override
    public Answer.Status on(ShopMachine machine, Moment now) {
      throw new BrokenInvariant("a plan cannot be made within a batch");
    }
  }
}
