package stoa.internal.lab.report;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.List;
import stoa.internal.files.Times;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.History;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Clock;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.Window;

/** What a fit learned, for people to check against what they know. */
public record FitSummary(History history, Scenario scenario) {
  private static final int MOST_ROWS = 48;

  /** As in "21 episodes (2019-03-01 to 2019-03-21)". */
  static String span(List<Episode> episodes) {
    String first = episodes.get(0).name();
    String range =
        episodes.size() == 1 ? first : first + " to " + episodes.get(episodes.size() - 1).name();
    return Figures.count(episodes.size(), "episode") + " (" + Names.plain(range) + ")";
  }

  public String headline() {
    int types =
        scenario.buyers().stream().mapToInt(period -> period.types().size()).max().orElse(0);
    return "Fitted %s in %s: %s, %s, up to %s a window."
        .formatted(
            Figures.count(history.buyers(), "buyer"),
            span(history.episodes()),
            Figures.count(scenario.buyers().size(), "window"),
            Figures.count(scenario.steps(), "step"),
            Figures.count(types, "type"));
  }

  public void print(PrintWriter out) {
    out.println(headline());
    if (scenario.objective() == Objective.REVENUE) {
      double tick = scenario.rules().tick();
      out.println(
          "For revenue"
              + (tick > 0 ? ", with a tick of " + Money.decimal(tick).toPlainString() : "")
              + ". A type has the least value of its buyers, so mean values are a little low.");
    }
    out.println();
    printItems(out);
    out.println();
    printWindows(out);
    out.println();
    out.println(
        "Buyers are means for an episode. A price paid is only a lower bound on its buyer's"
            + " value.");
  }

  private void printItems(PrintWriter out) {
    double[] buyers = new double[scenario.items().size()];
    double[] worth = new double[buyers.length];
    for (DemandPeriod period : scenario.buyers()) {
      for (BuyerType type : period.types()) {
        for (int at = 0; at < type.values().size(); at++) {
          double expected = period.repeat() * type.probability();
          buyers[type.values().item(at)] += expected;
          worth[type.values().item(at)] += expected * type.values().amount(at);
        }
      }
    }
    var table = new Table("item", "supply", "buyers", "mean value");
    for (int item = 0; item < Math.min(MOST_ROWS, buyers.length); item++) {
      double mean = buyers[item] > 0 ? worth[item] / buyers[item] : 0;
      table.row(
          scenario.item(item).id(),
          scenario.item(item).supply(),
          Figures.fixed(buyers[item], 2),
          Figures.fixed(mean, Money.decimals(mean, 3)));
    }
    print(table, buyers.length, out);
  }

  private void printWindows(PrintWriter out) {
    var table = new Table("from", "to", "steps", "buyers", "types");
    for (DemandPeriod period : scenario.buyers().stream().limit(MOST_ROWS).toList()) {
      Window window = requireNonNull(period.window());
      double buyers =
          period.repeat() * period.types().stream().mapToDouble(BuyerType::probability).sum();
      String from = time(window.from());
      String to = time(window.to());
      table.row(from, to, period.repeat(), Figures.fixed(buyers, 2), period.types().size());
    }
    print(table, scenario.buyers().size(), out);
  }

  private static void print(Table table, int rows, PrintWriter out) {
    table.print(out);
    if (rows > MOST_ROWS) {
      out.println("and " + (rows - MOST_ROWS) + " more");
    }
  }

  /** Whether the times are booking dates, which come out as seconds before the episode's date. */
  private boolean bookedAhead() {
    return scenario.clock() == null
        && !history.countdown()
        && requireNonNull(scenario.buyers().get(0).window()).from() <= -3600
        && history.episodes().get(0).name().matches("\\d{4}-\\d\\d-\\d\\d.*");
  }

  private static String daysAhead(double time) {
    double days = time / Clock.DAY.seconds();
    if (days >= 0 && days < 1) {
      return "on the day";
    }
    String count = Money.decimal(Money.round(Math.abs(days), 1)).toPlainString();
    return count + (count.equals("1") ? " day " : " days ") + (days < 0 ? "ahead" : "after");
  }

  private String time(double time) {
    if (bookedAhead()) {
      return daysAhead(time);
    }
    return Times.text(
        scenario.clock() == null ? time : 60 * Math.floor(time / 60), scenario.clock());
  }
}
