package stoa.internal.trading.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.ById;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/** What a market answers to a {@link Query}. It is a copy, and may go to any thread or node. */
public sealed interface Answer {
  /** What anyone may know of a market. */
  record Head(String id, String name, boolean closed, int steps, String commitment, Rules rules) {
    static Head of(Ledger ledger) {
      Terms terms = ledger.terms();
      Scenario scenario = terms.scenario();
      return new Head(
          terms.market(),
          scenario.name(),
          ledger.closed(),
          scenario.steps(),
          ledger.commitment(),
          terms.rules());
    }
  }

  record Info(Head head, List<String> items) implements Answer {}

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

  record Status(
      Head head,
      int step,
      int waiting,
      String mechanism,
      double upperBound,
      BigDecimal revenue,
      @Nullable Double welfare,
      int sold,
      long events,
      @Nullable Detail detail)
      implements Answer {
    static Status of(LoggedAuction market, boolean brief) {
      Ledger ledger = market.ledger();
      return new Status(
          Head.of(ledger),
          ledger.step(),
          ledger.waiting(),
          ledger.terms().mechanism().name(),
          ledger.terms().plan().upperBound(),
          ledger.revenue(),
          boxed(ledger.welfare()),
          ledger.sales().size(),
          market.events(),
          brief ? null : Detail.of(ledger));
    }
  }

  /** The answer to the request that opened the market. */
  record Opening(
      Head head,
      double upperBound,
      String mechanism,
      double gap,
      @Nullable Double guarantee,
      List<String> seats)
      implements Answer {
    static Opening of(LoggedAuction market) {
      Terms terms = market.ledger().terms();
      return new Opening(
          Head.of(market.ledger()),
          terms.plan().upperBound(),
          terms.mechanism().name(),
          terms.plan().gap(),
          boxed(new MechanismFactory(terms.plan()).guarantee(terms.mechanism())),
          terms.rules().seats() ? market.secret().seats(terms.scenario().steps()) : List.of());
    }
  }

  /** The stock at a step, and the chances of a sale that the mechanism aimed at. */
  record Explanation(int step, Map<String, Double> shadow, Map<String, Integer> stock)
      implements Answer {}

  private static @Nullable Double boxed(OptionalDouble number) {
    return number.isPresent() ? number.getAsDouble() : null;
  }
}
