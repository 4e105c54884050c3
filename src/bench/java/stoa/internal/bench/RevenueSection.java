package stoa.internal.bench;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.Presets;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.testing.Cases;
import stoa.internal.testing.RuledMarkets;

/** How near the best policy the practical mechanisms come for revenue, and what that costs. */
final class RevenueSection implements Section {
  private static final int MARKETS = 100;

  @Override
  public void run() {
    try (var table =
        new Table(
            "Shares of the philosopher on " + MARKETS + " markets of 3 items and 12 steps a row",
            "objective",
            "prices",
            "forecast",
            "its worst",
            "bid-price",
            "fixed",
            "goal for forecast")) {
      for (Objective objective : List.of(Objective.REVENUE, Objective.WELFARE)) {
        shares(table, objective, "a ladder of 5", UnaryOperator.identity());
        shares(table, objective, "a tick of 1", RevenueSection::withTick);
      }
    }
    try (var table =
        new Table(
            "Planning and building forecast for taxi-day",
            "for welfare",
            "for revenue",
            "ratio",
            "goal")) {
      Scenario taxis = Cases.plan("taxi-day").scenario();
      double welfare = seconds(taxis);
      double revenue = seconds(taxis.aimingAt(Objective.REVENUE));
      table.row(
          Table.time(welfare),
          Table.time(revenue),
          revenue / welfare,
          Table.atMost(3, revenue / welfare));
    }
  }

  private static void shares(
      Table table, Objective objective, String prices, UnaryOperator<Scenario> rules) {
    var shares = new LinkedHashMap<String, DoubleSummaryStatistics>();
    for (int seed = 0; seed < MARKETS; seed++) {
      MechanismFactory factory =
          Cases.factory(rules.apply(RuledMarkets.withLadders(seed, objective, 3, 12, 5)));
      double best = factory.philosopherIfAffordable().optimum();
      for (String preset : List.of("forecast", "bid-price", "fixed")) {
        shares
            .computeIfAbsent(preset, unused -> new DoubleSummaryStatistics())
            .accept(best > 0 ? Cases.exactScore(factory, preset) / best : 1);
      }
    }
    DoubleSummaryStatistics forecast = shares.get("forecast");
    table.row(
        objective.label(),
        prices,
        Figures.fixed(forecast.getAverage(), 4),
        forecast.getMin(),
        shares.get("bid-price").getAverage(),
        shares.get("fixed").getAverage(),
        Table.atLeast(0.99, forecast.getAverage()));
  }

  private static Scenario withTick(Scenario laddered) {
    return new Scenario(
        laddered.name(),
        "",
        laddered.items().stream().map(item -> new Item(item.id(), item.supply())).toList(),
        laddered.buyers(),
        null,
        new SellerRules(laddered.objective(), 1, laddered.rules().ties()));
  }

  private static double seconds(Scenario scenario) {
    return Timings.of(
            3, Duration.ZERO, () -> Cases.factory(scenario).build(Presets.named("forecast")))
        .median();
  }
}
