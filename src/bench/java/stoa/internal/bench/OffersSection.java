package stoa.internal.bench;

import java.time.Duration;
import java.util.Locale;
import java.util.SplittableRandom;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.mechanism.Pivotal;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;

/** What it costs to price a step, in round trips of the bare echo. */
final class OffersSection implements Section {
  private static final Duration WARM_UP = Duration.ofSeconds(2);
  private static final Duration MEASURED = Duration.ofSeconds(1);

  @Override
  public void run() {
    double roundTrip = Echo.roundTrip();
    try (var table =
        new Table(
            "An offer, against an echo's round trip of " + Table.time(roundTrip),
            "offer",
            "p50",
            "p99",
            "p50 in round trips",
            "target")) {
      var rows = new Rows(table, roundTrip);
      rows.add("hotel-night, uncached", offers(Samples.hotelNight(), false), 5);
      rows.add("hotel-night, cached", offers(Samples.hotelNight(), true), 0);
      for (int items : new int[] {200, 20_000}) {
        for (int types = 1; types <= 2; types++) {
          Scenario market =
              Samples.random(items, 5 * items / 2, types, 10.0 / items, Valuation.UNIFORM);
          rows.add(
              String.format(
                  Locale.ROOT,
                  "%s of 10 edges, %,d items, uncached",
                  types == 1 ? "1 type" : "2 types",
                  items),
              offers(market, false),
              0);
        }
      }
      rows.add("50 types by 50 items, uniform values", wideSteps(Valuation.UNIFORM), 1000);
      rows.add("50 types by 50 items, values 1 to 3", wideSteps(Valuation.TIED), 1000);
    }
  }

  private record Rows(Table table, double roundTrip) {
    void add(String offer, Timings timings, double target) {
      double ratio = timings.median() / roundTrip;
      table.row(
          offer,
          Table.time(timings.median()),
          Table.time(timings.quantile(0.99)),
          ratio,
          target > 0 ? Table.atMost(target, ratio) : "none");
    }
  }

  /** Times the offers of whole auctions, so that the stocks are those that really occur. */
  private static Timings offers(Scenario scenario, boolean cached) {
    var pivotal =
        new Pivotal(new Shadow(Planner.DEFAULT.plan(scenario), Scaling.PAPER), Margins.WIDE);
    Mechanism mechanism = cached ? pivotal : pivotal::uncached;
    auctions(scenario, mechanism, WARM_UP);
    return auctions(scenario, mechanism, MEASURED);
  }

  private static Timings auctions(Scenario scenario, Mechanism mechanism, Duration duration) {
    var timings = new Timings();
    var random = new SplittableRandom(1);
    for (long end = System.nanoTime() + duration.toNanos(); System.nanoTime() < end; ) {
      var selling = new Selling(scenario);
      for (int step = 1; step <= scenario.steps(); step++) {
        long start = System.nanoTime();
        Lottery lottery = mechanism.lottery(step, selling.stock());
        // A step with nothing to sell costs nothing, and would flatter the median.
        if (!lottery.equals(Lottery.NOTHING)) {
          timings.addSince(start);
        }
        DemandPeriod period = scenario.buyerAt(step);
        int item =
            lottery
                .list(lottery.ticketAt(random.nextDouble()))
                .choose(period.valuesOf(scenario.typeAt(step, random.nextDouble())).items());
        if (item != PriceList.PASS) {
          selling.restock(item, -1);
        }
      }
    }
    return timings;
  }

  private static Timings wideSteps(Valuation valuation) {
    var timings = new Timings();
    for (int seed = -20; seed < 100; seed++) {
      var step = new WideStep(valuation, seed);
      long start = System.nanoTime();
      Lottery lottery = step.price();
      if (seed >= 0) {
        timings.addSince(start);
      }
      step.check(lottery);
    }
    return timings;
  }
}
