package stoa.internal.engine.simulation;

import java.util.List;
import stoa.internal.engine.mechanism.StockSpace;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.shadow.Proposals;
import stoa.internal.engine.shadow.Proposing;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Learner;
import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;

/** Evaluates a policy without sampling, by carrying the odds of every stock through the steps. */
public final class ExactEvaluation {
  private static final double MOST_STOCKS = 1 << 22;
  private static final double MOST_WORK = 2e9;

  private final Scenario scenario;
  private final StockSpace space;
  private final double work;

  /** Prepares for truthful buyers drawn from these edges' scenario. */
  public ExactEvaluation(Edges edges) {
    scenario = edges.scenario();
    space = new StockSpace(scenario, true);
    work = space.size() * ((double) edges.size() + edges.steps());
  }

  /** The number of stocks times the number of edges. */
  public double work() {
    return work;
  }

  public boolean covers(Policy policy) {
    // Units withdrawn at random, or a belief, would be further state.
    boolean moreThanStock =
        policy instanceof Policy.Posted posted
            && (posted.mechanism().withdraws() || posted.mechanism() instanceof Learner);
    return !moreThanStock && space.size() <= MOST_STOCKS && work <= MOST_WORK;
  }

  public Takings evaluate(Policy policy) {
    var takings = new Takings();
    var selling = new Selling(scenario);
    double[] odds = new double[(int) space.size()];
    odds[0] = 1;
    for (int step = 1; step <= scenario.steps(); step++) {
      double[] next = odds.clone();
      for (int number = 0; number < odds.length; number++, space.next(selling)) {
        if (odds[number] > 1e-300) {
          int from = number;
          double weight = odds[number];
          forEachSale(
              policy,
              step,
              selling.stock(),
              (chance, items, values, price) -> {
                takings.sale(
                    weight * chance, items, values.worth(items), scenario.floor(items), price);
                next[from] -= weight * chance;
                next[from + space.stride(items)] += weight * chance;
              });
        }
      }
      odds = next;
    }
    return takings;
  }

  private interface SaleVisitor {
    void visit(double chance, Bundle items, BuyerValues values, double price);
  }

  private void forEachSale(Policy policy, int step, Stock stock, SaleVisitor visitor) {
    List<BuyerType> types = scenario.buyerAt(step).types();
    if (policy instanceof Policy.Posted posted) {
      Lottery lottery = posted.mechanism().lottery(step, stock);
      for (int ticket = 0; ticket < lottery.size(); ticket++) {
        PriceList prices = scenario.listing().restrict(step, lottery.list(ticket));
        for (BuyerType type : types) {
          Bundle items =
              type.probability() > 0 ? scenario.choose(prices, type.options()) : Bundle.NONE;
          if (items.size() > 0) {
            visitor.visit(
                lottery.probability(ticket) * type.probability(),
                items,
                type.options(),
                prices.total(items));
          }
        }
      }
    } else if (policy instanceof Policy.Shadowed shadowed) {
      Shadow shadow = shadowed.shadow();
      for (int type = 0; type < types.size(); type++) {
        Proposals proposals = shadow.proposals(step, type);
        double[] first = Proposing.PIVOTAL.firstChances(proposals, stock);
        for (int rank = 0; rank < first.length; rank++) {
          if (first[rank] > 0) {
            visitor.visit(
                types.get(type).probability() * first[rank],
                Bundle.of(proposals.item(rank)),
                types.get(type).options(),
                0);
          }
        }
      }
    } else {
      throw BrokenInvariant.unhandled(policy);
    }
  }
}
