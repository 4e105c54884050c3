package stoa.internal.lab.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.Timeline;
import stoa.internal.market.Scenario;

/** The part of a report that shows prices and stock over time, and sales by item. */
public final class TimelineSections {
  private static final int MOST_ITEMS = 40;

  private TimelineSections() {}

  /** Adds the sections for some mechanisms' timelines, all of one scenario. */
  public static void add(Page page, List<Timeline> timelines) {
    if (timelines.isEmpty()) {
      return;
    }

    page.section(
            "Prices over time",
            "The mean price of the items on offer, by step. The other mechanisms are in grey.",
            panels(timelines, Timeline::price))
        .section(
            "Stock over time",
            "The mean number of units left, by step.",
            panels(timelines, Timeline::stock));
    addSales(
        page,
        timelines.get(0).scenario(),
        timelines.stream().map(Timeline::name).toList(),
        (row, item) -> timelines.get(row).sold(item));
  }

  /** Adds the table of mean sales, given by a mechanism's place among the names and by item. */
  static void addSales(
      Page page, Scenario scenario, List<String> names, ToDoubleBiFunction<Integer, Integer> sold) {
    int items = scenario.items().size();
    page.section(
        "Sales by item",
        "The mean number of units sold; a full bar is the whole supply."
            + (items > MOST_ITEMS
                ? " These are the %s that sell most, of %s."
                    .formatted(MOST_ITEMS, Figures.count(items, "item"))
                : ""),
        sales(scenario, names, sold));
  }

  private static Html panels(
      List<Timeline> timelines, ToDoubleBiFunction<Timeline, Integer> figure) {
    Timeline first = timelines.get(0);
    var panels =
        new LinePanels(IntStream.range(0, first.points()).mapToDouble(first::step).toArray());
    for (Timeline timeline : timelines) {
      double[] figures =
          IntStream.range(0, first.points())
              .mapToDouble(point -> figure.applyAsDouble(timeline, point))
              .toArray();
      if (Arrays.stream(figures).anyMatch(Double::isFinite)) {
        panels.series(timeline.name(), figures);
      }
    }
    return panels.html();
  }

  private static Html sales(
      Scenario scenario, List<String> names, ToDoubleBiFunction<Integer, Integer> sold) {
    var table = new Html().add("<div class='scroll'><table><thead><tr>");
    table.add("<th>item</th><th class='figure'>supply</th>");
    names.forEach(name -> table.add("<th class='figure'>%s</th>", name));
    table.add("</tr></thead><tbody>");
    List<Integer> shown =
        IntStream.range(0, scenario.items().size())
            .filter(item -> scenario.item(item).supply() > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(item -> -sold.applyAsDouble(0, item)))
            .limit(MOST_ITEMS)
            .sorted()
            .toList();
    for (int item : shown) {
      int supply = scenario.item(item).supply();
      table.add("<tr><td>%s</td><td class='figure'>%,d</td>", scenario.item(item).id(), supply);
      for (int row = 0; row < names.size(); row++) {
        double units = sold.applyAsDouble(row, item);
        table.add(
            "<td class='figure filled' style='--fill:%.0f%%'>%,.2f</td>",
            100 * units / Math.max(1, supply), units);
      }
      table.add("</tr>%n");
    }
    return table.add("</tbody></table></div>");
  }
}
