package stoa.internal.trading.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.engine.simulation.Takings;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Page;
import stoa.internal.lab.report.Story;
import stoa.internal.lab.report.StoryPage;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Terms;

/** Tells the story of a market of turns, from a log that has been checked. */
public final class TurnStory {
  private final Audit audit;
  private final Scenario scenario;
  private final Story own;

  private TurnStory(Audit audit, List<StoryPage.Sale> sales) {
    this.audit = audit;
    Terms terms = audit.ledger().terms();
    scenario = terms.scenario();
    own = new Story(terms.mechanism().name(), StoryPage.kinds(scenario, sales));
    var ledger = new Ledger((Event.Opened) audit.events().get(0));
    note(1, PriceList.EMPTY, ledger);
    for (Event event : audit.events().subList(1, audit.events().size())) {
      if (event instanceof Event.Offered offer && own.wants(offer.step(), scenario.steps())) {
        note(offer.step(), offer.prices().asPrices(), ledger);
      }
      ledger.apply(event);
    }
    Event.Offered standing = ledger.offer();
    note(ledger.step(), standing == null ? PriceList.EMPTY : standing.prices().asPrices(), ledger);
  }

  /** The page, with these other mechanisms or, if there are none, with the usual ones. */
  public static Page page(Audit audit, List<Preset> others) {
    Ledger ledger = audit.ledger();
    Terms terms = ledger.terms();
    List<StoryPage.Sale> sales =
        ledger.sales().stream()
            .map(
                sale ->
                    new StoryPage.Sale(
                        sale.step(),
                        sale.buyer(),
                        terms.scenario().ids(sale.bundle()),
                        sale.price()))
            .toList();
    var story = new TurnStory(audit, sales);
    var page =
        new StoryPage(
            terms.scenario().name(),
            "The market %s: %s. It is %s."
                .formatted(
                    terms.market(),
                    Figures.size(terms.scenario()),
                    ledger.closed() ? "closed" : "still open"),
            "unit",
            story.own);
    story.compare(new Rivals(others, terms.mechanism()), page);
    return page.finish(sales, Verdict.checks(audit));
  }

  private void note(int step, PriceList prices, Ledger ledger) {
    int sold = ledger.sales().stream().mapToInt(sale -> sale.items().size()).sum();
    var soFar =
        new Story.SoFar(sold, ledger.revenue().doubleValue(), ledger.welfare().orElse(Double.NaN));
    own.note(step, scenario, prices, ledger.stock()::units, soFar);
  }

  private void compare(Rivals rivals, StoryPage page) {
    Map<String, Mechanism> mechanisms = rivals.build(audit.ledger().terms());
    var stories = new ArrayList<Story>();
    var buyers = new LoggedBuyers(audit);
    if (buyers.byStep().isEmpty()) {
      mechanisms.forEach((name, mechanism) -> stories.add(quotes(name, mechanism, buyers)));
      page.otherQuotes(stories, rivals.notes());
      return;
    }
    mechanisms.forEach((name, mechanism) -> stories.add(run(name, mechanism, buyers)));
    Hindsight best = buyers.hindsight();
    int known = buyers.byStep().size();
    page.otherRuns(
        "Each meets the same buyers, who choose truthfully%s. The %s in hindsight is a welfare of %s."
                .formatted(
                    known == audit.offers()
                        ? ""
                        : ": the " + known + " of " + audit.offers() + " whose values are known",
                    best.exact() ? "best" : "bound",
                    Figures.amount(best.welfare()))
            + " This is one run; to choose a mechanism, use simulate.",
        stories,
        rivals.notes());
  }

  private Story quotes(String name, Mechanism mechanism, LoggedBuyers buyers) {
    var story = new Story(name, own.kinds());
    for (int step : own.steps()) {
      if (step <= scenario.steps()) {
        var stock = audit.ledger().stockAt(step);
        var lottery = mechanism.lottery(step, stock);
        PriceList prices = lottery.list(buyers.draws().ticket(step, lottery));
        story.note(
            step, scenario, scenario.listing().restrict(step, prices), stock::units, own.end());
      }
    }
    return story;
  }

  private Story run(String name, Mechanism mechanism, LoggedBuyers buyers) {
    var story = new Story(name, own.kinds());
    var market = new MarketRun(scenario, mechanism, buyers.draws());
    var takings = new Takings();
    var noted = new TreeSet<>(own.steps());
    var steps = new TreeSet<>(noted);
    steps.addAll(buyers.byStep().keySet());
    for (int step : steps) {
      PriceList prices = step <= scenario.steps() ? market.offerAt(step) : PriceList.EMPTY;
      if (noted.contains(step)) {
        var soFar = new Story.SoFar(takings.sold(), takings.revenue(), takings.welfare());
        story.note(step, scenario, prices, market.stock()::units, soFar);
      }
      BuyerValues values = buyers.byStep().get(step);
      if (values != null) {
        MarketRun.Purchase sale = market.serve(values);
        takings.sale(
            1,
            sale.items(),
            values.worth(sale.items()),
            scenario.floor(sale.items()),
            sale.price());
      }
    }
    return story;
  }
}
