package stoa.internal.lab.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.mechanism.Forecast;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;

class FitterTest {
  /** Few distinct times and values, so that ties abound; some buyers want several items. */
  private static History random(SplittableRandom random) {
    int count = random.nextInt(1, 12);
    List<Item> items =
        IntStream.range(0, count)
            .mapToObj(item -> new Item("i" + item, random.nextInt(3)))
            .toList();
    boolean countdown = random.nextBoolean();
    int times = 1 << random.nextInt(12);
    int width = random.nextInt(1, 5);
    var episodes = new ArrayList<Episode>();
    for (int left = random.nextInt(1, 15); left > 0; left--) {
      var arrivals = new ArrayList<Arrival>();
      for (int buyers = random.nextInt(1, 60); buyers > 0; buyers--) {
        var values = new HashMap<Integer, Double>();
        random
            .ints(random.nextInt(1, width + 1), 0, count)
            .forEach(item -> values.put(item, random.nextInt(1, 30) / 7.0));
        arrivals.add(new Arrival(random.nextInt(times) / 10.0 - 3, Amounts.of(values)));
      }
      arrivals.sort(
          Comparator.comparingDouble(arrival -> countdown ? -arrival.time() : arrival.time()));
      episodes.add(new Episode("e" + left, arrivals));
    }
    return new History("h", items, count, episodes, null, countdown);
  }

  @Test
  void everyWindowKeepsEachItemsArrivalsAndValue() {
    for (int seed = 0; seed < 200; seed++) {
      var random = new SplittableRandom(seed);
      History history = random(random);
      var fitter =
          seed % 4 == 0 ? Fitter.DEFAULT : new Fitter(random.nextInt(1, 9), random.nextInt(1, 25));
      Scenario scenario = fitter.fit(history);
      var timetable = new Timetable(scenario);
      int items = history.items().size();
      // By window: everyone, then each item's buyers, then each item's value.
      double[][] seen = new double[scenario.buyers().size()][1 + 2 * items];
      for (Episode episode : history.episodes()) {
        int[] crowd = new int[seen.length];
        for (Arrival arrival : episode.arrivals()) {
          int window = scenario.entryAt(timetable.stepAt(arrival.time()));
          add(seen[window], arrival.values(), 1.0 / history.episodes().size());
          assertThat(++crowd[window]).isLessThanOrEqualTo(scenario.buyers().get(window).repeat());
        }
      }
      for (int window = 0; window < seen.length; window++) {
        DemandPeriod period = scenario.buyers().get(window);
        double[] expected = new double[1 + 2 * items];
        period
            .types()
            .forEach(type -> add(expected, type.values(), period.repeat() * type.probability()));
        assertThat(expected).as("seed %d", seed).containsExactly(seen[window], within(2e-4));
        assertThat(expected[0] / period.repeat()).isLessThanOrEqualTo(1 + 1e-14);
        assertThat(period.types()).extracting(BuyerType::id).doesNotHaveDuplicates();
        assertThat(period.types().size())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(Math.max(items + 1, fitter.types() > 0 ? fitter.types() : 64));
      }
      assertThat(seen.length).isLessThanOrEqualTo(fitter.windows() > 0 ? fitter.windows() : 100);
    }
  }

  private static void add(double[] sums, Amounts values, double weight) {
    sums[0] += weight;
    for (int at = 0; at < values.size(); at++) {
      sums[1 + 2 * values.item(at)] += weight;
      sums[2 + 2 * values.item(at)] += weight * values.amount(at);
    }
  }

  /** The known scenario's step is the time, so the fitted prices can be tried on it exactly. */
  @ParameterizedTest
  @CsvSource({
    "hotel-night,0",
    "hotel-night,1",
    "with-supply,0",
    "with-supply,1",
    "three-types,0",
    "wait-or-sell,0",
    "bernoulli,0",
    "bernoulli,1"
  })
  void pricesFittedToALongHistoryLoseUnderTwoPercent(String name, double jitter) {
    Scenario known = ScenarioReader.read(BundledFiles.SCENARIOS.named(name), warning -> {});
    var random = new SplittableRandom(1);
    var episodes = new ArrayList<Episode>();
    while (episodes.size() < 2000) {
      var arrivals = new ArrayList<Arrival>();
      for (int step = 1; step <= known.steps(); step++) {
        Amounts values =
            known.buyerAt(step).valuesOf(known.typeAt(step, random.nextDouble())).items();
        if (values.size() > 0) {
          arrivals.add(new Arrival(step + jitter * random.nextDouble(), values));
        }
      }
      episodes.add(new Episode("e", arrivals));
    }
    Scenario fitted =
        Fitter.DEFAULT.fit(
            new History(name, known.items(), known.items().size(), episodes, null, false));
    var timetable = new Timetable(fitted);
    var learned = new Forecast(new Edges(fitted), Logarithm.STRICT, true, Progress.NONE);
    Mechanism onKnown =
        (step, stock) ->
            learned.lottery(Math.min(fitted.steps(), timetable.stepAt(step + jitter / 2)), stock);
    var edges = new Edges(known);
    double best =
        new ExactEvaluation(edges)
            .evaluate(
                new Policy.Posted(
                    "true", new Forecast(edges, Logarithm.STRICT, true, Progress.NONE)))
            .welfare();
    double welfare =
        new ExactEvaluation(edges).evaluate(new Policy.Posted("fitted", onKnown)).welfare();
    System.out.printf("%s: fitted prices keep %.4f%n", name, welfare / best);
    assertThat(welfare).isGreaterThan(0.98 * best);
  }
}
