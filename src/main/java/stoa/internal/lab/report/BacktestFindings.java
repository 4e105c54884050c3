package stoa.internal.lab.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Coinage;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.Outcome;
import stoa.internal.market.Objective;

/**
 * A backtest's results, and the sentences and tables that its text and its page share.
 *
 * @param recommended of episodes, chosen before the replay; of stays, the winner
 * @param baseline one fixed price for each item, which need not be among the results
 */
public record BacktestFindings(
    Backtest backtest,
    List<Backtest.Result> results,
    Backtest.Result recommended,
    Backtest.@Nullable Result baseline,
    Coinage coinage) {

  Objective objective() {
    return backtest.scenario().objective();
  }

  /** Every mechanism has the same late buyers. */
  int late() {
    return recommended.total().late();
  }

  boolean forRevenue() {
    return objective() == Objective.REVENUE;
  }

  List<Backtest.Result> ranked() {
    return results.stream()
        .sorted(Comparator.comparing(result -> result.total().of(objective()).negate()))
        .toList();
  }

  /** The rows for people, best first. If auto repeats a row, it is only a mark on that row. */
  List<Backtest.Result> shown() {
    return ranked().stream().filter(result -> !isRepeat(result)).toList();
  }

  String label(Backtest.Result result) {
    boolean chosen =
        result.mechanism().equals(recommended.mechanism())
            && results.stream().anyMatch(this::isRepeat);
    return result.mechanism() + (chosen ? " (auto)" : "");
  }

  private boolean isRepeat(Backtest.Result result) {
    return result.mechanism().equals("auto")
        && !recommended.mechanism().equals("auto")
        && result.outcomes().equals(recommended.outcomes());
  }

  /** The recommended mechanism against the baseline: first by the objective, then by takings. */
  List<String> verdict() {
    String lead =
        (fixedPricesWin()
                ? "Keep fixed prices. The choice made in advance was %s.  "
                : "Recommended in advance: %s. ")
            .formatted(recommended.mechanism());
    return forRevenue()
        ? List.of(lead + compare("It takes", Objective.REVENUE))
        : List.of(
            lead + compare("Its welfare is", Objective.WELFARE),
            compare("At its posted prices it takes", Objective.REVENUE));
  }

  boolean fixedPricesWin() {
    return baseline != null && recommended.over(baseline, objective()).mean() < 0;
  }

  private String compare(String opening, Objective figure) {
    String own = opening + " " + money(recommended.total().of(figure));
    if (baseline == null || baseline.equals(recommended)) {
      return own + ".";
    }
    Estimate lead = recommended.over(baseline, figure);
    BigDecimal base = baseline.total().of(figure);
    String share =
        base.signum() == 0
            ? ""
            : String.format(Locale.ROOT, " (%+.1f%%)", 100 * lead.mean() / base.doubleValue());
    String doubt =
        backtest.episodes().size() == 1
            ? ", in one episode alone"
            : lead.error() > Math.abs(lead.mean()) ? ", which may be chance" : "";
    return "%s against %s for %s: %s%s%s."
        .formatted(
            own, money(base), baseline.mechanism(), difference(recommended, figure), share, doubt);
  }

  /** A mechanism's lead over the baseline, with its interval. */
  String difference(Backtest.Result result, Objective figure) {
    if (baseline == null || baseline.equals(result)) {
      return "";
    }
    BigDecimal lead = result.total().of(figure).subtract(baseline.total().of(figure));
    return (lead.signum() > 0 ? "+" : "")
        + money(lead)
        + error(money(coinage.nearest(result.over(baseline, figure).error())));
  }

  private String error(String figure) {
    return backtest.episodes().size() > 1 ? " \u00b1 " + figure : "";
  }

  String replayed() {
    return "Replayed %s in %s. %s"
        .formatted(
            Figures.count(Episode.allArrivals(backtest.episodes()).count(), "buyer"),
            FitSummary.span(backtest.episodes()),
            hindsight());
  }

  /** Welfare is net of floors and revenue is not, so beside revenue the floors are put back. */
  String hindsight() {
    return "The best allocation in hindsight is worth %s%s."
        .formatted(
            money(forRevenue() ? backtest.hindsightWithFloors() : backtest.hindsight()),
            !forRevenue() && hasFloors() ? " above the floors" : "");
  }

  private boolean hasFloors() {
    return backtest.scenario().items().stream().anyMatch(item -> item.floor() > 0);
  }

  /** What was really paid, and which figure answers which question. */
  List<String> readings() {
    return List.of(
        "These buyers really paid %s. No posted price reaches that: each one's own rate stands in for its value, so a higher price loses the sale and a lower one takes less. The supply may not serve them all, either."
            .formatted(money(backtest.paid())),
        "If you post these prices, revenue is your takings"
            + (forRevenue() ? "." : "; --objective revenue aims at it."),
        "If you keep your own rates and only accept or refuse, the prices %s are your hurdle rates, and %s is your takings%s."
            .formatted(
                forRevenue() ? "of --objective welfare" : "here",
                forRevenue() ? "their welfare" : "welfare",
                hasFloors() ? " above the floors" : ""));
  }

  Table totals() {
    var header =
        new ArrayList<>(
            forRevenue()
                ? List.of("mechanism", "revenue", "welfare", "sold")
                : List.of("mechanism", "welfare", "of hindsight", "revenue", "sold"));
    if (baseline != null) {
      header.add(2, "against " + baseline.mechanism());
    }
    var table = new Table(header);
    for (Backtest.Result result : shown()) {
      Outcome total = result.total();
      Estimate share = backtest.share(result);
      var row =
          new ArrayList<Object>(
              forRevenue()
                  ? List.of(
                      label(result), money(total.revenue()), money(total.welfare()), total.sold())
                  : List.of(
                      label(result),
                      money(total.welfare()),
                      Figures.fixed(share.mean(), 3) + error(Figures.fixed(share.error(), 3)),
                      money(total.revenue()),
                      total.sold()));
      if (baseline != null) {
        row.add(2, difference(result, objective()));
      }
      table.row(row);
    }
    return table;
  }

  String episodesTitle() {
    return forRevenue() ? "Revenue, by episode" : "Share of hindsight, by episode";
  }

  Table episodes() {
    List<Backtest.Result> ranked = shown();
    var header = new ArrayList<>(List.of("episode", "buyers", forRevenue() ? "paid" : "hindsight"));
    ranked.forEach(result -> header.add(label(result)));
    var table = new Table(header);
    for (int at = 0; at < backtest.episodes().size(); at++) {
      Episode episode = backtest.episodes().get(at);
      var row =
          new ArrayList<Object>(
              List.of(
                  episode.name(),
                  episode.arrivals().size(),
                  money(forRevenue() ? episode.paid() : backtest.best().get(at))));
      for (Backtest.Result result : ranked) {
        row.add(
            forRevenue()
                ? money(result.outcomes().get(at).revenue())
                : Figures.fixed(backtest.share(result, at), 3));
      }
      table.row(row);
    }
    return table;
  }

  String money(BigDecimal amount) {
    BigDecimal rounded = coinage.round(amount);
    return String.format(Locale.ROOT, "%,." + rounded.scale() + "f", rounded);
  }
}
