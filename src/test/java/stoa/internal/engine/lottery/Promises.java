package stoa.internal.engine.lottery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;

/** Checks a lottery against every promise, using nothing of the code that made it. */
final class Promises {
  private Promises() {}

  static void check(List<Item> items, DemandPeriod period, Amounts quotas, Lottery lottery) {
    assertThat(lottery.size()).isBetween(1, quotas.size() + 1);
    double[] sales = new double[items.size()];
    double total = 0;
    double welfare = 0;
    for (int ticket = 0; ticket < lottery.size(); ticket++) {
      assertThat(lottery.probability(ticket)).isNotNegative();
      total += lottery.probability(ticket);
      PriceList prices = lottery.list(ticket);
      for (int item = 0; item < items.size(); item++) {
        assertThat(prices.price(item))
            .isGreaterThanOrEqualTo(
                quotas.get(item, 0) > 0 ? items.get(item).floor() : PriceList.NOT_OFFERED);
      }
      for (BuyerType type : period.types()) {
        double[] surpluses =
            DoubleStream.concat(
                    DoubleStream.of(0),
                    IntStream.range(0, items.size())
                        .mapToDouble(item -> type.values().get(item, 0) - prices.price(item)))
                .sorted()
                .toArray();
        assertThat(surpluses[items.size()])
            .as("no type is indifferent")
            .isGreaterThan(surpluses[items.size() - 1]);
        int item = prices.choose(type.values());
        if (item != PriceList.PASS) {
          sales[item] += lottery.probability(ticket) * type.probability();
          welfare +=
              lottery.probability(ticket)
                  * type.probability()
                  * (type.values().get(item, 0) - items.get(item).floor());
        }
      }
    }
    assertThat(total).isCloseTo(1, within(1e-11));
    for (int item = 0; item < items.size(); item++) {
      assertThat(sales[item])
          .as("no item sells more often than in the shadow")
          .isLessThanOrEqualTo(quotas.get(item, 0) + 2e-11);
    }
    double top =
        period.types().stream()
            .flatMapToDouble(
                type -> IntStream.range(0, type.values().size()).mapToDouble(type.values()::amount))
            .max()
            .orElse(0);
    double optimum = optimum(items, period, quotas);
    assertThat(welfare).as("welfare").isCloseTo(optimum, within(1e-6 * optimum + 1e-9 * top));
  }

  /** The per-step LP as a flow of least cost, by successive shortest paths. */
  private static double optimum(List<Item> items, DemandPeriod period, Amounts quotas) {
    int types = period.types().size();
    int source = types + items.size();
    int sink = source + 1;
    double[][] room = new double[sink + 1][sink + 1];
    double[][] gain = new double[sink + 1][sink + 1];
    for (int type = 0; type < types; type++) {
      room[source][type] = period.types().get(type).probability();
      for (int item = 0; item < items.size(); item++) {
        room[type][types + item] = 1;
        room[types + item][sink] = quotas.get(item, 0);
        gain[type][types + item] =
            period.types().get(type).values().get(item, 0) - items.get(item).floor();
        gain[types + item][type] = -gain[type][types + item];
      }
    }
    double slack = 1e-13 * Arrays.stream(gain).flatMapToDouble(Arrays::stream).max().orElse(0);
    for (double welfare = 0; ; ) {
      double[] best = new double[sink + 1];
      int[] from = new int[sink + 1];
      Arrays.fill(best, Double.NEGATIVE_INFINITY);
      best[source] = 0;
      for (boolean changed = true; changed; ) {
        changed = false;
        for (int a = 0; a <= source; a++) {
          for (int b = 0; b <= sink; b++) {
            if (b != source && room[a][b] > 1e-15 && best[a] + gain[a][b] > best[b] + slack) {
              best[b] = best[a] + gain[a][b];
              from[b] = a;
              changed = true;
            }
          }
        }
      }
      if (best[sink] <= 0) {
        return welfare;
      }
      double flow = 1;
      for (int node = sink; node != source; node = from[node]) {
        flow = Math.min(flow, room[from[node]][node]);
      }
      for (int node = sink; node != source; node = from[node]) {
        room[from[node]][node] -= flow;
        room[node][from[node]] += flow;
      }
      welfare += flow * best[sink];
    }
  }
}
