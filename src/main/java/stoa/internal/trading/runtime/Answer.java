package stoa.internal.trading.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.mechanism.PriceReason;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.market.Belief;
import stoa.internal.market.ById;
import stoa.internal.market.Clock;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.trading.game.GameStatus;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.Outlook;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.RecordPage;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.StockChange;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.PlayedTurn;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/** What a market answers to a {@link Query}. It is a copy, and may go to any thread or node. */
public sealed interface Answer {
  /** What anyone may know of a market. */
  record Head(
      String id,
      String name,
      boolean closed,
      int steps,
      String commitment,
      Rules rules,
      Mode mode) {
    static Head of(Ledger ledger) {
      Terms terms = ledger.terms();
      Scenario scenario = terms.scenario();
      return new Head(
          terms.market(),
          scenario.name(),
          ledger.closed(),
          scenario.steps(),
          ledger.commitment(),
          terms.rules(),
          Mode.TURNS);
    }
  }

  record Info(Head head, List<String> items, boolean bundles) implements Answer {}

  /** What grows with the market. A sale's item is a position in {@code stock}. */
  record Detail(Map<String, Integer> stock, Map<String, Integer> withdrawn, List<Sale> sales) {
    static Detail of(Ledger ledger) {
      Scenario scenario = ledger.terms().scenario();
      return new Detail(
          ById.units(ledger.stock()::units, scenario),
          ById.units(ledger::withdrawn, scenario),
          List.copyOf(ledger.sales()));
    }
  }

  /** When and how a market ran. Times are in milliseconds since 1970. */
  record Run(long openedAt, @Nullable Long closedAt, @Nullable String seed, @Nullable Pace pace) {
    public Run(long openedAt, @Nullable Long closedAt, @Nullable String seed) {
      this(openedAt, closedAt, seed, null);
    }
  }

  /**
   * What will move a market of turns on: a clock that runs, and an advance that waits for an
   * offer's end.
   */
  record Pace(boolean started, @Nullable Long clockEndsAt, @Nullable Integer advancingTo) {
    static Pace of(Ledger ledger, @Nullable Long clockEndsAt) {
      return new Pace(
          ledger.started(),
          clockEndsAt,
          !ledger.closed() && ledger.advanceTo() > ledger.step() ? ledger.advanceTo() : null);
    }
  }

  /** What only a shop's status has. The maps are by item, and are left out of a brief one. */
  record ShopStatus(
      ShopHours hours,
      int plans,
      String planCommitment,
      boolean outgrown,
      long orders,
      int holds,
      @Nullable StepTimes times,
      @Nullable Map<String, Integer> stock,
      @Nullable Map<String, Integer> held,
      Map<String, Integer> oversold) {}

  /**
   * Where a shop's present step lies.
   *
   * @param time the scenario's own time at which it starts
   * @param clock what that time counts from, if the scenario says
   * @param endsAt when the clock will end it
   * @param onSaleFrom the first night that is not over
   * @param nextOnSaleFrom the same at the next step
   */
  record StepTimes(
      @Nullable Double time,
      @Nullable Clock clock,
      @Nullable Long endsAt,
      @Nullable String onSaleFrom,
      @Nullable String nextOnSaleFrom) {}

  /**
   * What a shop posts.
   *
   * @param version differs between any two that differ, even of different shops
   * @param total that of the items asked about, if all are on sale
   */
  record Prices(
      String version, boolean closed, int step, Map<String, Double> prices, @Nullable Double total)
      implements Answer {
    Prices withTotal(double sum) {
      return sum == PriceList.NOT_OFFERED ? this : new Prices(version, closed, step, prices, sum);
    }
  }

  record OneOrder(Order order) implements Answer {}

  record Orders(RecordPage<Order> page) implements Answer {}

  /** A stock change, and the units that each of its parts' items has now. */
  record Restocking(StockChange change, List<Integer> stock) implements Answer {}

  record StockChanges(RecordPage<StockChange.Made> page) implements Answer {}

  record Overriding(PriceOverride override) implements Answer {}

  /** The overrides in force, by item. */
  record Overrides(Map<String, Double> pinned, List<String> closed) implements Answer {}

  record ShopPace(int step, List<Outlook.ItemPace> items) implements Answer {}

  record Status(
      Head head,
      Run run,
      int step,
      int waiting,
      String mechanism,
      Objective objective,
      double upperBound,
      BigDecimal revenue,
      @Nullable Double welfare,
      int sold,
      long events,
      @Nullable Detail detail,
      @Nullable ShopStatus shop,
      @Nullable Belief belief)
      implements Answer {
    static Status of(
        EventLog<Event, Ledger> market,
        Secret secret,
        @Nullable Long clockEndsAt,
        @Nullable Belief belief,
        boolean brief) {
      Ledger ledger = market.ledger();
      return new Status(
          Head.of(ledger),
          new Run(
              market.openedAt(),
              ledger.closed() ? market.lastAt() : null,
              secret.seed(),
              Pace.of(ledger, clockEndsAt)),
          ledger.step(),
          ledger.waiting(),
          ledger.terms().mechanism().name(),
          ledger.terms().scenario().objective(),
          ledger.terms().plan().upperBound(),
          ledger.revenue(),
          ledger.welfare().isPresent() ? ledger.welfare().getAsDouble() : null,
          ledger.sold(),
          market.events(),
          brief ? null : Detail.of(ledger),
          null,
          belief);
    }
  }

  /** The answer to a request to open the market; {@code existing} if an earlier one opened it. */
  record Opening(
      Head head,
      double upperBound,
      String mechanism,
      double gap,
      @Nullable Double guarantee,
      List<String> seats,
      List<String> warnings,
      @Nullable ShareCertificate certificate,
      boolean existing)
      implements Answer {
    static Opening of(
        Head head,
        Terms terms,
        @Nullable Double guarantee,
        List<String> seats,
        List<String> warnings) {
      Plan plan = terms.plan();
      return new Opening(
          head,
          plan.upperBound(),
          terms.mechanism().name(),
          plan.gap(),
          guarantee,
          seats,
          warnings,
          null,
          false);
    }

    public Opening asExisting() {
      return new Opening(
          head, upperBound, mechanism, gap, guarantee, seats, warnings, certificate, true);
    }

    /** The paper's guarantee is for buyers who come in turn, one to a step. */
    Opening with(ShareCertificate certified) {
      Double kept = head.mode() == Mode.TURNS ? certified.guarantee() : null;
      Double share = kept == null || (guarantee != null && guarantee >= kept) ? guarantee : kept;
      return new Opening(
          head, upperBound, mechanism, gap, share, seats, warnings, certified, existing);
    }
  }

  record Certified(ShareCertificate certificate) implements Answer {}

  /** A seat's step, or 0 if it is no seat, and the error that a new arrival with it would get. */
  record Seat(int step, @Nullable ErrorCode obstacle) implements Answer {}

  record OfGame(GameStatus game) implements Answer {}

  /** The turns of one round of a game. */
  record Turns(List<PlayedTurn> turns) implements Answer {}

  record Deletion() implements Answer {}

  /**
   * The stock at a step, the chances of a sale that the mechanism aimed at, and, if it follows no
   * shadow, the reasons for its prices.
   */
  record Explanation(
      int step,
      boolean followsShadow,
      Map<String, Double> shadow,
      Map<String, Integer> stock,
      Map<String, PriceReason> reasons)
      implements Answer {
    Explanation withReasons(Map<String, PriceReason> found) {
      return new Explanation(step, followsShadow, shadow, stock, found);
    }
  }

  /** The prices at the step that is due; {@code standing} if a buyer holds them. */
  record Preview(int step, Map<String, Double> prices, boolean standing) implements Answer {}
}
