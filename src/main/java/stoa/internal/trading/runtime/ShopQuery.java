package stoa.internal.trading.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderRequest;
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
      return machine.posted().quote(items);
    }
  }

  record PlaceOrder(OrderRequest request) implements ShopQuery<Answer.OneOrder> {
    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      return new Answer.OneOrder(machine.shop().order(request, now.epoch()));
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

  record FindOrder(String id) implements ShopQuery<Answer.OneOrder> {
    @Override
    public Answer.OneOrder on(ShopMachine machine, Moment now) {
      return new Answer.OneOrder(machine.shop().find(id));
    }
  }

  /** Orders are numbered from 1, as they were placed. */
  record ListOrders(long from, int limit, Order.@Nullable Status status)
      implements ShopQuery<Answer.Orders> {
    @Override
    public Answer.Orders on(ShopMachine machine, Moment now) {
      return machine.orders(from, limit, status);
    }

    @Override
    public boolean slow() {
      return true;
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
  record Replan(@Nullable String bundled, @Nullable String request)
      implements ShopQuery<Answer.Status> {
    @Override
    public Answer.Status on(ShopMachine machine, Moment now) {
      throw new BrokenInvariant("a plan cannot be made within a batch");
    }
  }
}
