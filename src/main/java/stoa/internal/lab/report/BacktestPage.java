package stoa.internal.lab.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.ItemTimeline;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/** Lays out a backtest's page: the answer first, then the evidence. */
final class BacktestPage {
  private static final int MOST_ITEMS = 12;
  private final BacktestReport report;
  private final BacktestFindings findings;
  private final Backtest backtest;
  private final Backtest.Result recommended;
  private final Backtest.@Nullable Result baseline;

  private final List<Integer> items;
  private final ItemTimeline own;
  private final ItemTimeline other;

  BacktestPage(BacktestReport report) {
    this.report = report;
    findings = report.findings();
    backtest = findings.backtest();
    recommended = findings.recommended();
    baseline = recommended.equals(findings.baseline()) ? null : findings.baseline();
    items = bestSellers();
    own = backtest.timeline(mechanism(recommended), items);
    other = baseline == null ? own : backtest.timeline(mechanism(baseline), items);
  }

  Page page() {
    Objective objective = findings.objective();
    var page =
        new Page("Backtest of " + backtest.scenario().name(), String.join(" ", findings.verdict()))
            .headline(
                "Recommended", findings.fixedPricesWin() ? "fixed prices" : recommended.mechanism())
            .headline(
                findings.fixedPricesWin()
                    ? "The " + objective.label() + " of " + recommended.mechanism()
                    : "Its " + objective.label(),
                findings.money(recommended.total().of(objective)));
    if (baseline != null) {
      page.headline(
          "Against " + baseline.mechanism(),
          findings.difference(recommended, objective).replace("\u00b1 ", "\u00b1\u00a0"));
    }
    page.headline("Really paid", findings.money(backtest.paid()));
    addPricesToPost(page);
    page.warnings(Problem.texts(report.warnings()));
    page.section(
        "How to read this",
        String.join(" ", report.origin()) + " " + findings.replayed(),
        Page.list(findings.readings()));
    page.section(
        findings.forRevenue() ? "Revenue" : "Welfare",
        "Every mechanism met the same real buyers."
            + (findings.baseline() == null
                ? ""
                : " A bar is the 95% interval of the difference from the fixed price."),
        chart(findings),
        findings.totals().html(),
        Page.list(report.notes()),
        Page.list(Problem.texts(report.readerNotes())));
    addItems(page);
    List<Backtest.Result> ranked = findings.shown();
    TimelineSections.addSales(
        page,
        backtest.scenario(),
        ranked.stream().map(Backtest.Result::mechanism).toList(),
        (row, item) ->
            (double) ranked.get(row).sold().getOrDefault(item, 0) / backtest.episodes().size());
    return page.section(findings.episodesTitle(), "Oldest first.", findings.episodes().html());
  }

  static Html chart(BacktestFindings findings) {
    var chart = new WelfareChart();
    Backtest.Result fixed = findings.baseline();
    Objective objective = findings.objective();
    if (fixed != null) {
      chart.bound(fixed.mechanism(), fixed.total(objective).mean());
    }
    if (!findings.forRevenue()) {
      chart.bound("hindsight", findings.backtest().hindsight().doubleValue());
    }
    for (Backtest.Result result : findings.shown()) {
      Estimate total = result.total(objective);
      chart.dot(
          findings.label(result),
          fixed == null
              ? total
              : new Estimate(total.mean(), result.over(fixed, objective).error()));
    }
    return chart.html();
  }

  private Mechanism mechanism(Backtest.Result result) {
    return requireNonNull(report.mechanisms().get(result.mechanism()));
  }

  /** The items with a supply that sold the most, in the scenario's order. */
  private List<Integer> bestSellers() {
    return supplied()
        .sorted(Comparator.comparingInt(item -> -recommended.sold().getOrDefault(item, 0)))
        .limit(MOST_ITEMS)
        .sorted()
        .toList();
  }

  private Stream<Integer> supplied() {
    return IntStream.range(0, backtest.scenario().items().size())
        .filter(item -> backtest.scenario().item(item).supply() > 0)
        .boxed();
  }

  private void addPricesToPost(Page page) {
    var table =
        new Table(
            "item", recommended.mechanism(), "from", "to", baseline == null ? "" : "fixed price");
    for (int row = 0; row < items.size(); row++) {
      DoubleSummaryStatistics moving = posted(own, row);
      DoubleSummaryStatistics fixed = posted(other, row);
      table.row(
          backtest.scenario().item(items.get(row)).id(),
          price(moving, moving.getAverage()),
          price(moving, moving.getMin()),
          price(moving, moving.getMax()),
          baseline == null ? "" : price(fixed, fixed.getAverage()));
    }
    page.section(
        "The prices",
        "Each item's mean price while on sale, and its range over time.",
        table.html());
  }

  private static DoubleSummaryStatistics posted(ItemTimeline timeline, int row) {
    return Arrays.stream(timeline.prices(row)).filter(Double::isFinite).summaryStatistics();
  }

  private String price(DoubleSummaryStatistics posted, double price) {
    return posted.getCount() == 0 ? "" : findings.money(findings.coinage().nearest(price));
  }

  private void addItems(Page page) {
    Scenario scenario = backtest.scenario();
    var prices = LinePanels.overTime(own.times(), scenario.clock());
    var stock = LinePanels.overTime(own.times(), scenario.clock());
    for (int row = 0; row < items.size(); row++) {
      String id = scenario.item(items.get(row)).id();
      prices.series(id, own.prices(row), other.prices(row));
      stock.series(id, own.stock(row), other.stock(row));
    }
    String key =
        " under "
            + recommended.mechanism()
            + (baseline == null ? "." : ", with " + baseline.mechanism() + " dashed.")
            + (supplied().count() > MOST_ITEMS
                ? " These are the " + MOST_ITEMS + " items that sell most."
                : "");
    page.section("Prices over time", "Each item's mean price while on sale" + key, prices.html())
        .section("Stock over time", "Each item's mean number of units left" + key, stock.html());
  }
}
