package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Belief;
import stoa.internal.market.Bundle;
import stoa.internal.market.Evidence;
import stoa.internal.market.Learner;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;

/**
 * One plan's mechanism as the shop's sales have left it. Serving, recovery and replay all derive a
 * {@link Learner}'s prices here, by following the ledger's {@link SalesTrail}.
 */
public final class ShopMechanism {
  private final ShopLedger ledger;
  private final ShopPlan plan;
  private final SalesTrail trail;
  private final Mechanism built;
  private @Nullable Learner learner;
  private int heard;

  // The shop as the entries heard so far leave it.
  private final Selling shelves;
  private final Map<Integer, Double> ownPrices = new HashMap<>();
  private @Nullable LocalDate today;

  /** By order, what each sale under this plan taught. */
  private final Map<String, Evidence> taught = new HashMap<>();

  /** For the plan that is in force now. */
  public ShopMechanism(ShopLedger ledger, Mechanism built) {
    this.ledger = ledger;
    this.built = built;
    plan = ledger.plan();
    trail = ledger.trail();
    shelves = new Selling(plan.terms().scenario());
    learner = built instanceof Learner first ? first : null;
  }

  /** As it was before any sale. */
  public Mechanism built() {
    return built;
  }

  /** What sets the prices now. */
  public Mechanism current() {
    Learner now = learner;
    if (now == null) {
      return built;
    }
    for (; heard < trail.entries.size(); heard++) {
      now = hear(now, trail.entries.get(heard));
    }
    learner = at(now, ledger.step());
    return learner;
  }

  public @Nullable Belief belief() {
    return current() instanceof Learner now ? now.belief() : null;
  }

  /** What the next plan starts from. A new season states the odds afresh, and inherits nothing. */
  public Learned handedOn(boolean newSeason, long time) {
    if (!(current() instanceof Learner now)) {
      return Learned.NOTHING;
    }
    return newSeason
        ? new Learned(time, Evidence.NONE)
        : new Learned(trail.earlier.since(), now.evidence());
  }

  private Learner hear(Learner before, SalesTrail.Entry entry) {
    Learner after = at(before, entry.step());
    if (heard == 0) {
      // The steps that went by while this plan was made were the last plan's to count.
      after = after.with(trail.earlier.evidence().plus(after.evidence(), -1));
    }
    Order undone = entry.undone();
    boolean counts =
        undone == null
            || undone.units().stream().allMatch(unit -> unit.at() >= trail.earlier.since());
    if (undone != null && counts && after.evidence().sales() > 0) {
      Evidence known = taught.remove(undone.id());
      // Of a sale under an earlier plan only the order is left, so it is judged as of now.
      after =
          after.with((known != null ? known : evidenceOf(after, undone, entry.step())).undone());
    }
    Order sold = entry.sold();
    if (sold != null && counts) {
      Evidence sale = evidenceOf(after, sold, entry.step());
      taught.put(sold.id(), sale);
      after = after.with(sale);
    }
    today = entry.today();
    for (SalesTrail.Shelf shelf : entry.shelves()) {
      shelves.restock(shelf.item(), shelf.units() - shelves.stock().units(shelf.item()));
      ownPrices.compute(shelf.item(), (item, old) -> shelf.price());
    }
    // A change of the stock or of an override changes what the steps to come say.
    return at(undone == null && sold == null ? after.with(Evidence.NONE) : after, entry.step());
  }

  private Learner at(Learner from, int shopStep) {
    return from.at(plan.planStep(shopStep), shelves.stock(), this::posted);
  }

  private PriceList posted(int planStep, PriceList own) {
    int shopStep = plan.demand().step() + planStep - 1;
    return item -> {
      if (shelves.stock().units(item) == 0 || plan.past(item, shopStep, today)) {
        return PriceList.NOT_OFFERED;
      }
      Double price = ownPrices.get(item);
      return price != null ? price : own.price(item);
    };
  }

  /** An order's units at the prices paid, beside the rest as posted. A repeat is another sale. */
  private Evidence evidenceOf(Learner now, Order order, int shopStep) {
    Scenario planned = plan.terms().scenario();
    int step = Math.min(plan.planStep(shopStep), planned.steps());
    PriceList others = posted(step, now.lottery(step, shelves.stock()).list(0));
    var sales = new ArrayList<Map<Integer, Double>>();
    var counts = new HashMap<Integer, Integer>();
    for (Order.Unit unit : order.units()) {
      int item = planned.find(unit.item());
      if (item >= 0) {
        int count = counts.merge(item, 1, Integer::sum);
        if (count > sales.size()) {
          sales.add(new HashMap<>());
        }
        sales.get(count - 1).put(item, unit.price());
      }
    }
    Evidence all = Evidence.NONE;
    for (Map<Integer, Double> paid : sales) {
      Bundle items = Bundle.of(paid.keySet().stream().mapToInt(Integer::intValue).toArray());
      all =
          all.plus(
              now.evidenceOf(step, item -> paid.getOrDefault(item, others.price(item)), items), 1);
    }
    return all;
  }
}
