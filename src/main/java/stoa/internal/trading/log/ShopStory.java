package stoa.internal.trading.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.preset.Preset;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Page;
import stoa.internal.lab.report.Story;
import stoa.internal.lab.report.StoryPage;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopMechanism;
import stoa.internal.trading.shop.ShopPrices;
import stoa.internal.trading.turns.Terms;

/**
 * Tells the story of a shop, by reading a log that has been checked once more. A log holds only the
 * prices that were paid, so those posted are derived from the plan in force.
 */
public final class ShopStory {
  /** The mechanisms of one plan. */
  private record Mechanisms(ShopMechanism own, Map<String, Mechanism> others) {}

  private final EventLog<ShopEvent, ShopLedger> log = new EventLog<>(new ShopCodec());
  private final ShopAudit audit;
  private final Rivals rivals;
  private final Story own;
  private final Map<String, Story> others = new LinkedHashMap<>();

  /** Built when first needed, as a plan may be replaced before a step begins under it. */
  private @Nullable Mechanisms inForce;

  private ShopStory(ShopAudit audit, List<Preset> asked, List<String> kinds) {
    this.audit = audit;
    Preset preset = audit.ledger().plan().terms().mechanism();
    rivals = new Rivals(asked, preset);
    own = new Story(preset.name(), kinds);
  }

  /** The page, with these other mechanisms or, if there are none, with the usual ones. */
  public static Page page(LogSource lines, ShopAudit audit, List<Preset> others) {
    ShopLedger end = audit.ledger();
    List<StoryPage.Sale> sales =
        audit.orders().stream()
            .filter(order -> order.status() == Order.Status.SOLD)
            .map(ShopStory::sale)
            .toList();
    var story = new ShopStory(audit, others, StoryPage.kinds(end.catalog(), sales));
    lines.forEach(story::read);
    story.note(story.own, end.over() ? end.step() : end.step() + 1, PriceList.EMPTY);
    var page =
        new StoryPage(
            end.opening().name(),
            "A shop of %s and %s, with %s and %s. It is %s."
                .formatted(
                    Figures.count(end.catalog().items().size(), "item"),
                    Figures.count(end.steps(), "step"),
                    Figures.count(audit.orders().size(), "order"),
                    Figures.count(end.plans(), "plan"),
                    end.closed() ? "closed" : "still open"),
            "order",
            story.own);
    page.otherQuotes(List.copyOf(story.others.values()), story.rivals.notes());
    return page.finish(sales, ShopReport.checks(audit));
  }

  private static StoryPage.Sale sale(Order order) {
    String buyer = order.request().buyer();
    return new StoryPage.Sale(
        order.step(), buyer == null ? "order " + order.id() : buyer, order.items(), order.price());
  }

  private void read(String line) {
    // A store's log may have grown since it was checked.
    if (log.events() == audit.events()) {
      return;
    }
    ShopEvent event = log.read(line, checked -> {});
    ShopLedger ledger = log.ledger();
    if (event instanceof ShopEvent.Replanned) {
      inForce = null;
    }
    boolean stepBegins = event instanceof ShopEvent.Opened || event instanceof ShopEvent.Moved;
    if (stepBegins && !ledger.over() && own.wants(ledger.step(), ledger.steps())) {
      Mechanisms mechanisms = mechanisms();

      note(own, ledger.step(), prices(mechanisms.own().current()));
      mechanisms
          .others()
          .forEach(
              (name, mechanism) ->
                  note(
                      others.computeIfAbsent(name, unused -> new Story(name, own.kinds())),
                      ledger.step(),
                      prices(mechanism)));
    }
  }

  private Mechanisms mechanisms() {
    if (inForce == null) {
      Terms terms = log.ledger().plan().terms();

      inForce =
          new Mechanisms(
              new ShopMechanism(log.ledger(), new PricingCheck(terms).mechanism()),
              rivals.build(terms));
    }
    return inForce;
  }

  private PriceList prices(Mechanism mechanism) {
    double draw = audit.draw(log.ledger().step());
    return new ShopPrices(log.ledger(), mechanism, lottery -> lottery.ticketAt(draw));
  }

  private void note(Story story, int step, PriceList prices) {
    ShopLedger ledger = log.ledger();
    story.note(
        step,
        ledger.catalog(),
        prices,
        item -> ledger.inventory().at(item).stock(),
        new Story.SoFar(
            ledger.orders().sold(), ledger.orders().revenue().doubleValue(), Double.NaN));
  }
}
