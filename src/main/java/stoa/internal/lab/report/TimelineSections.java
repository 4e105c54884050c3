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
    int items = timelines.get(0).scenario().items().size();
    page.section(
            "Prices over time",
            "The mean price of the items on offer, by step. The other mechanisms are in grey.",
            panels(timelines, Timeline::price))
        .section(
            "Stock over time",
            "The mean number of units left, by step.",
            panels(timelines, Timeline::stock))
        .section(
            "Sales by item",
            "The mean number of units sold; a full bar is the whole supply."
                + (items > MOST_ITEMS
                    ? " These are the %s that sell most, of %s."
                        .formatted(MOST_ITEMS, Figures.count(items, "item"))
                    : ""),
            sales(timelines));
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

  private static Html sales(List<Timeline> timelines) {
    Scenario scenario = timelines.get(0).scenario();
    var table = new Html().add("<div class='scroll'><table><thead><tr>");
    table.add("<th>item</th><th class='figure'>supply</th>");
    timelines.forEach(timeline -> table.add("<th class='figure'>%s</th>", timeline.name()));
    table.add("</tr></thead><tbody>");
    List<Integer> shown =
        IntStream.range(0, scenario.items().size())
            .boxed()
            .sorted(Comparator.comparingDouble(item -> -timelines.get(0).sold(item)))
            .limit(MOST_ITEMS)
            .sorted()
            .toList();
    for (int item : shown) {
      int supply = scenario.item(item).supply();
      table.add("<tr><td>%s</td><td class='figure'>%,d</td>", scenario.item(item).id(), supply);
      for (Timeline timeline : timelines) {
        table.add(
            "<td class='figure filled' style='--fill:%.0f%%'>%,.2f</td>",
            100 * timeline.sold(item) / Math.max(1, supply), timeline.sold(item));
      }
      table.add("</tr>%n");
    }
    return table.add("</tbody></table></div>");
  }
}
