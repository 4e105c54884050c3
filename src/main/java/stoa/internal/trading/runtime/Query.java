package stoa.internal.trading.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.StockChange;

/**
 * An operator's question or order, with an answer of type {@code A}. Each may be repeated without
 * harm.
 */
public sealed interface Query<A extends Answer> {
  A answer(Machine market, long now);

  /** Whether it may take too long for the event loop. */
  default boolean slow() {
    return true;
  }

  /** A brief one leaves out what grows with the market. */
  record Status(boolean brief) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      return market.status(brief);
    }
  }

  record Info() implements Query<Answer.Info> {
    @Override
    public Answer.Info answer(Machine market, long now) {
      return market.info();
    }
  }

  /** Whether a seat can still be used. It takes nothing. */
  record Seat(String seat) implements Query<Answer.Seat> {
    @Override
    public Answer.Seat answer(Machine market, long now) {
      return market.as(TurnMachine.class).seat(seat);
    }
  }

  record Opening() implements Query<Answer.Opening> {
    @Override
    public Answer.Opening answer(Machine market, long now) {
      return market.opening();
    }
  }

  record AdvanceToStep(int step) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.advance(step, now);
      return market.status(false);
    }
  }

  /** A {@code zone} stands in for the market's own. */
  record AdvanceToTime(String time, @Nullable String zone) implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.advance(market.stepAt(time, zone), now);
      return market.status(false);
    }
  }

  record Close() implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.close(now);
      return market.status(false);
    }
  }

  /** The market only says whether it may go; {@link Deletions} does the rest. */
  record Delete() implements Query<Answer.Deletion> {
    @Override
    public Answer.Deletion answer(Machine market, long now) {
      return new Answer.Deletion(market.closed());
    }
  }

  record Start() implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      market.as(TurnMachine.class).release(now);
      return market.status(false);
    }
  }

  record Preview() implements Query<Answer.Preview> {
    @Override
    public Answer.Preview answer(Machine market, long now) {
      return market.as(TurnMachine.class).preview();
    }
  }

  record Explain(int step) implements Query<Answer.Explanation> {
    @Override
    public Answer.Explanation answer(Machine market, long now) {
      return market.as(TurnMachine.class).explain(step);
    }
  }

  /**
   * A shop's prices, with the total of any {@code items}. If their version is {@code after}, {@link
   * PriceBoard} holds the answer until they change.
   */
  record Prices(List<String> items, @Nullable String after) implements Query<Answer.Prices> {
    @Override
    public Answer.Prices answer(Machine market, long now) {
      return market.as(ShopMachine.class).posted().quote(items);
    }

    @Override
    public boolean slow() {
      return false;
    }
  }

  record PlaceOrder(OrderRequest request) implements Query<Answer.OneOrder> {
    @Override
    public Answer.OneOrder answer(Machine market, long now) {
      return new Answer.OneOrder(
          market.as(ShopMachine.class).shop().order(request, System.currentTimeMillis()));
    }

    @Override
    public boolean slow() {
      return false;
    }
  }

  record ConfirmOrder(String id) implements Query<Answer.OneOrder> {
    @Override
    public Answer.OneOrder answer(Machine market, long now) {
      return new Answer.OneOrder(
          market.as(ShopMachine.class).shop().confirm(id, System.currentTimeMillis()));
    }

    @Override
    public boolean slow() {
      return false;
    }
  }

  record CancelOrder(String id) implements Query<Answer.OneOrder> {
    @Override
    public Answer.OneOrder answer(Machine market, long now) {
      return new Answer.OneOrder(
          market.as(ShopMachine.class).shop().cancel(id, System.currentTimeMillis()));
    }

    @Override
    public boolean slow() {
      return false;
    }
  }

  record FindOrder(String id) implements Query<Answer.OneOrder> {
    @Override
    public Answer.OneOrder answer(Machine market, long now) {
      return new Answer.OneOrder(market.as(ShopMachine.class).shop().find(id));
    }

    @Override
    public boolean slow() {
      return false;
    }
  }

  /** Orders are numbered from 1, as they were placed. */
  record ListOrders(long from, int limit, Order.@Nullable Status status)
      implements Query<Answer.Orders> {
    @Override
    public Answer.Orders answer(Machine market, long now) {
      return market.as(ShopMachine.class).orders(from, limit, status);
    }
  }

  record Restock(StockChange change) implements Query<Answer.Restocking> {
    @Override
    public Answer.Restocking answer(Machine market, long now) {
      return new Answer.Restocking(
          change, market.as(ShopMachine.class).shop().restock(change, System.currentTimeMillis()));
    }

    @Override
    public boolean slow() {
      return false;
    }
  }

  /**
   * {@link Replans} answers it, once the plan is in force. A new scenario is either a {@code
   * bundled} one's name, or the field {@code scenario} of the JSON in {@code request}.
   */
  record Replan(@Nullable String bundled, @Nullable String request)
      implements Query<Answer.Status> {
    @Override
    public Answer.Status answer(Machine market, long now) {
      throw new BrokenInvariant("a plan cannot be made within a batch");
    }
  }

  record GameStanding() implements Query<Answer.OfGame> {
    @Override
    public Answer.OfGame answer(Machine market, long now) {
      return GameMachine.of(market).answer();
    }
  }

  record GameTurns() implements Query<Answer.Turns> {
    @Override
    public Answer.Turns answer(Machine market, long now) {
      return GameMachine.of(market).turns();
    }
  }

  /** It changes nothing while a round is under way. */
  record StartRound() implements Query<Answer.OfGame> {
    @Override
    public Answer.OfGame answer(Machine market, long now) {
      GameMachine.of(market).startRound(now);
      return GameMachine.of(market).answer();
    }
  }

  record EndRound() implements Query<Answer.OfGame> {
    @Override
    public Answer.OfGame answer(Machine market, long now) {
      GameMachine.of(market).game().endRound();
      return GameMachine.of(market).answer();
    }
  }

  static void checkStep(int step, int last) {
    BadInput.unless(step >= 1 && step <= last, "the step must be from 1 to " + last);
  }
}
