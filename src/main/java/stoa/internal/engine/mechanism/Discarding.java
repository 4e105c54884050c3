package stoa.internal.engine.mechanism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.lottery.SingleType;
import stoa.internal.engine.shadow.Proposals;
import stoa.internal.engine.shadow.Proposing;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/**
 * The paper's algorithm for one type a step: draw the proposing units, offer the first below its
 * value, and withdraw each other one with the buyer's probability, whether or not the buyer comes.
 * A step costs time in proportion to its edges, times the tickets if units are withdrawn.
 */
public final class Discarding implements Mechanism {
  private static final int MOST_DRAWS = 1_000_000;

  private final Shadow shadow;
  private final Scenario scenario;
  private final Proposing proposing;
  private final Margins margins;
  private final RuledLists rules;

  public Discarding(Shadow shadow, Proposing proposing, Margins margins) {
    this.margins = margins;
    this.shadow = shadow;
    this.scenario = shadow.edges().scenario();
    this.proposing = proposing;
    rules = new RuledLists(scenario);
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    if (shadow.edges().width(step) == 0) {
      return Lottery.NOTHING;
    }
    BuyerType type = scenario.buyerAt(step).types().get(0);
    Proposals proposals = shadow.proposals(step, 0);
    double[] first = proposing.firstChances(proposals, stock);
    double[] weights = new double[first.length + 1];
    PriceList[] lists = new PriceList[first.length + 1];
    int tickets = 0;
    double rest = 1;
    for (int rank = 0; rank < first.length; rank++) {
      if (first[rank] > 0) {
        weights[tickets] = first[rank];
        lists[tickets++] =
            SingleType.bargain(scenario.items(), type, margins, proposals.item(rank));
        rest -= first[rank];
      }
    }
    if (rest > 1e-14) {
      weights[tickets] = rest;
      lists[tickets++] = PriceList.EMPTY;
    }
    return rules.apply(
        scenario.entryAt(step),
        new Lottery(Arrays.copyOf(weights, tickets), Arrays.copyOf(lists, tickets)));
  }

  @Override
  public boolean withdraws() {
    return true;
  }

  @Override
  public List<Withdrawal> withdraw(
      int step, Stock stock, int ticket, UniformRandomProvider random) {
    if (shadow.edges().width(step) == 0) {
      return List.of();
    }
    Proposals proposals = shadow.proposals(step, 0);
    int offered = rankOf(ticket, proposing.firstChances(proposals, stock));
    // The lottery has fixed the first proposer, so draw until the rest agree with it. That takes as
    // many draws on average as there are tickets. Giving up only leaves more stock.
    for (int draw = 0; draw < MOST_DRAWS && offered < proposals.size(); draw++) {
      int[] proposers = proposing.draw(proposals, stock, random);
      if (Proposing.first(proposers) == offered) {
        proposers[offered]--;
        return discard(
            proposals, proposers, scenario.buyerAt(step).types().get(0).probability(), random);
      }
    }
    return List.of();
  }

  private static int rankOf(int ticket, double[] firstChances) {
    int rank = 0;
    for (int seen = 0; rank < firstChances.length; rank++) {
      if (firstChances[rank] > 0 && seen++ == ticket) {
        break;
      }
    }
    return rank;
  }

  private static List<Withdrawal> discard(
      Proposals proposals, int[] proposers, double chance, UniformRandomProvider random) {
    var withdrawals = new ArrayList<Withdrawal>();
    for (int rank = 0; rank < proposers.length; rank++) {
      int units = proposers[rank] == 0 ? 0 : Proposing.heads(proposers[rank], chance, random);
      if (units > 0) {
        withdrawals.add(new Withdrawal(proposals.item(rank), units));
      }
    }
    return withdrawals;
  }
}
