package stoa.internal.lab.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;

/** The page that tells one log's story, for a market of turns and for a shop alike. */
public final class StoryPage {
  /** One sale, or one order that is sold. */
  public record Sale(int step, String buyer, List<String> items, double price) {}

  private static final int MOST_KINDS = 12;
  private static final int MOST_SALES = 200;

  private final Story own;
  private final Page page;

  /**
   * Begins the page with the headline figures, and the prices, stock and sales over time.
   *
   * @param counted what the story counts as sold: "unit" or "order"
   */
  public StoryPage(String title, String subtitle, String counted, Story own) {
    this.own = own;
    Story.SoFar end = own.end();
    page =
        new Page(title, subtitle)
            .headline("Priced by", own.name())
            .headline("Sold", Figures.count((long) end.sold(), counted))
            .headline("Revenue", Figures.amount(end.revenue()));
    if (!Double.isNaN(end.welfare())) {
      page.headline("Welfare", Figures.amount(end.welfare()));
    }
    LinePanels prices = panels();
    LinePanels stock = panels();
    for (int kind = 0; kind < own.kinds().size(); kind++) {
      int at = kind;
      prices.series(own.kinds().get(at), series(own, point -> point.prices()[at]));
      stock.series(own.kinds().get(at), series(own, point -> point.units()[at]));
    }
    // With nothing to compare with, each of these two gets a scale of its own.
    double[] none = series(own, point -> Double.NaN);
    LinePanels sales = panels();
    sales.series("revenue", series(own, point -> point.soFar().revenue()), none);
    sales.series(counted + "s sold", series(own, point -> point.soFar().sold()), none);
    page.section(
            "Prices over time",
            "The price posted, by step; for a room, the mean over its nights. A gap is off sale."
                + " The other items are in grey"
                + (own.kinds().size() < MOST_KINDS ? "." : ", and these are the best sellers."),
            prices.html())
        .section("Stock over time", "The units left as each step began.", stock.html())
        .section("Sales over time", "The totals as each step began.", sales.html());
  }

  /** The items, or the rooms of nights, that a story should follow: those that took most money. */
  public static List<String> kinds(Scenario catalog, List<Sale> sales) {
    Map<String, Double> takings = new LinkedHashMap<>();
    catalog.itemIds().forEach(id -> takings.put(Night.roomOf(id), 0.0));
    for (Sale sale : sales) {
      double each = sale.price() / sale.items().size();
      sale.items().forEach(id -> takings.merge(Night.roomOf(id), each, Double::sum));
    }
    List<String> best =
        takings.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(MOST_KINDS)
            .map(Map.Entry::getKey)
            .toList();
    return takings.keySet().stream().filter(best::contains).toList();
  }

  /** Sets other mechanisms' runs with the same buyers beside the log's. */
  public void otherRuns(String caption, List<Story> others, List<String> notes) {
    var table = new Table("mechanism", "welfare", "revenue", "sold");
    double scale = others.stream().mapToDouble(story -> story.end().welfare()).max().orElse(0);
    for (Story story : withOwn(others)) {
      Story.SoFar end = story.end();
      table.row(
          label(story),
          Double.isNaN(end.welfare()) ? "" : Figures.amount(end.welfare(), scale),
          Figures.amount(end.revenue(), scale),
          Figures.fixed(end.sold(), 0));
    }
    int all = own.kinds().size();
    page.section("Other mechanisms", caption, table.html(), Page.list(notes));
    otherPrices(others);
    page.section(
            "Their stock",
            "The units left, by step.",
            byMechanism(others, point -> point.units()[all]))
        .section(
            "Their revenue",
            "The total as each step began.",
            byMechanism(others, point -> point.soFar().revenue()));
  }

  /** Sets beside the log's prices those that other mechanisms would have posted at its stock. */
  public void otherQuotes(List<Story> others, List<String> notes) {
    var table = new Table("mechanism", "mean price posted", "of the log's");
    double logged = meanPrice(own);
    for (Story story : withOwn(others)) {
      double mean = meanPrice(story);
      table.row(
          label(story),
          Double.isNaN(mean) ? "" : Figures.amount(mean, logged > 0 ? logged : mean),
          Double.isFinite(mean / logged) ? Figures.fixed(mean / logged, 2) : "");
    }
    page.section(
        "Other mechanisms",
        "What each would have posted at the same step and stock. The log does not hold what buyers"
            + " would have paid, so it cannot tell what those prices would have sold.",
        table.html(),
        Page.list(notes));
    otherPrices(others);
  }

  private void otherPrices(List<Story> others) {
    int all = own.kinds().size();
    page.section(
        "Their prices",
        "The mean price of the items on sale, by step. The other mechanisms are in grey.",
        byMechanism(others, point -> point.prices()[all]));
  }

  /** Ends the page with the sales, and with what the replay checked. */
  public Page finish(List<Sale> sales, List<String> checks) {
    var table = new Table("step", "buyer", "bought", "price");
    double scale = sales.stream().mapToDouble(Sale::price).max().orElse(0);
    for (Sale sale : sales.subList(0, Math.min(sales.size(), MOST_SALES))) {
      table.row(
          sale.step(),
          sale.buyer(),
          Night.describe(sale.items()),
          Figures.amount(sale.price(), scale));
    }
    String count = Figures.count(sales.size(), "sale");
    return page.section(
            "Sales",
            sales.size() > MOST_SALES
                ? "The first " + MOST_SALES + " of " + count + "; --csv writes them all."
                : count + ".",
            table.html())
        .section("What was checked", "", Page.list(checks));
  }

  private double meanPrice(Story story) {
    return story.points().values().stream()
        .mapToDouble(point -> point.prices()[own.kinds().size()])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private List<Story> withOwn(List<Story> others) {
    return Stream.concat(Stream.of(own), others.stream()).toList();
  }

  private String label(Story story) {
    return story.equals(own) ? story.name() + " (this log)" : story.name();
  }

  private Html byMechanism(List<Story> others, ToDoubleFunction<Story.Point> figure) {
    LinePanels panels = panels();
    withOwn(others).forEach(story -> panels.series(label(story), series(story, figure)));
    return panels.html();
  }

  private LinePanels panels() {
    return new LinePanels(own.steps().stream().mapToDouble(Integer::doubleValue).toArray());
  }

  private double[] series(Story story, ToDoubleFunction<Story.Point> figure) {
    return own.steps().stream()
        .map(story.points()::get)
        .mapToDouble(point -> point == null ? Double.NaN : figure.applyAsDouble(point))
        .toArray();
  }
}
