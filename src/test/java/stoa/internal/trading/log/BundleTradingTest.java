package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Json;
import stoa.internal.files.Presets;
import stoa.internal.files.TextSource;
import stoa.internal.market.ById;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.server.Api;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Rules;

/** Markets of turns in which buyers take several items, driven by the protocol's own messages. */
class BundleTradingTest {
  private static final List<String> ITEMS = List.of("a", "b", "c");
  private static final String STAYS =
      """
      {'objective': 'revenue', 'tick': 0.25, 'items': [{'id': 'a', 'supply': 2, 'floor': 1}, {'id': 'b', 'supply': 3}, {'id': 'c'}],
       'buyers': [{'repeat': 6, 'types': [{'probability': 0.3, 'values': {'a': 3, 'b': 2}},
         {'probability': 0.3, 'bundles': [{'items': ['a', 'b'], 'value': 7}, {'items': ['b', 'c'], 'value': 6}]},
         {'probability': 0.3, 'values': {'c': 2}, 'bundles': [{'items': ['a', 'b', 'c'], 'value': 12}]}]}]}\
      """;

  private static JsonNode send(TestMarket market, int connection, String message) {
    market.turns().handle(connection, BuyerMessages.read(Api.quoted(message)), 0);
    return Json.tree(BuyerMessages.write(market.commit().get(0).notice()));
  }

  private static JsonNode arrive(TestMarket market, int step) {
    return send(
        market, step, "{'type': 'arrive', 'buyer': 'ann', 'key': 'the key of visit " + step + "'}");
  }

  private static TestMarket open(String scenario, String preset, long seed) {
    return new TestMarket(scenario, preset, new Rules(false, 100, 0, true), seed);
  }

  private static List<String> ids(JsonNode holder) {
    return holder.has("items")
        ? holder.get("items").valueStream().map(JsonNode::asText).toList()
        : holder.hasNonNull("item") ? List.of(holder.get("item").asText()) : List.of();
  }

  private static List<String> subset(int mask) {
    return ITEMS.stream().filter(id -> (mask >> ITEMS.indexOf(id) & 1) != 0).toList();
  }

  private static double cost(JsonNode offer, List<String> items) {
    return items.stream()
        .mapToDouble(id -> offer.get("prices").path(id).asDouble(Double.POSITIVE_INFINITY))
        .sum();
  }

  private static double surplus(JsonNode offer, List<String> items) {
    double worth =
        items.stream().mapToDouble(id -> offer.get("values").path(id).asDouble()).max().orElse(0);
    for (JsonNode bundle : offer.path("bundles")) {
      worth =
          items.containsAll(ids(bundle)) ? Math.max(worth, bundle.get("value").asDouble()) : worth;
    }
    return worth - cost(offer, items);
  }

  @Test
  void noLieGainsUnitsAreConservedAndEachLogReplays() {
    int several = 0;
    for (int seed = 0; seed < 15; seed++) {
      var random = new Random(seed * 0x9E3779B97F4A7C15L);
      String preset =
          List.of("greedy", "fixed", "forecast", "bid-price", "philosopher").get(seed % 5);
      TestMarket market = open(STAYS, preset, seed);
      var left = new HashMap<>(Map.of("a", 2, "b", 3, "c", 1));
      for (int step = 1; step <= 6; step++) {
        JsonNode offer = arrive(market, step);
        String report = "{'type': 'report', 'step': " + step + ", ";
        // Each lie is tried and taken back, as after a failed write.
        var gains = new ArrayList<Double>();
        for (int mask = 1; mask < 8; mask++) {
          String lie =
              report
                  + "'bundles': [{'items': ['"
                  + String.join("', '", subset(mask))
                  + "'], 'value': "
                  + random.nextDouble(20)
                  + "}]}";
          gains.add(
              random.nextInt(3) == 0
                  ? surplus(offer, tried(market, step, lie))
                  : surplus(offer, subset(mask)));
        }
        JsonNode result =
            send(
                market,
                step,
                report
                    + "'values': "
                    + offer.get("values")
                    + ", 'bundles': "
                    + offer.get("bundles")
                    + "}");
        List<String> bought = ids(result);
        assertThat(surplus(offer, bought))
            .isNotNegative()
            .isGreaterThanOrEqualTo(Collections.max(gains));
        assertThat(result.get("price").asDouble()).isEqualTo(cost(offer, bought));
        assertThat(result.has("items")).isEqualTo(bought.size() > 1);
        assertThat(result.get("item").isNull()).isEqualTo(bought.isEmpty());
        bought.forEach(id -> left.merge(id, -1, Integer::sum));
        several += bought.size() > 1 ? 1 : 0;
      }
      var audit = new Audit(market.log::forEach);
      Ledger ledger = audit.ledger();
      assertThat(audit.offers()).isEqualTo(6);
      assertThat(ById.units(ledger.stock()::units, ledger.terms().scenario())).isEqualTo(left);
      assertThat(ledger.sold())
          .isEqualTo(6 - left.values().stream().mapToInt(units -> units).sum());
      var whatIf = new WhatIf(audit, List.of(Presets.named(preset)));
      assertThat(whatIf.outcomes().get(0).revenue()).isEqualByComparingTo(ledger.revenue());
      assertThat(whatIf.outcomes().get(0).sold()).isEqualTo(ledger.sold());
      assertThat(whatIf.hindsight().welfare())
          .isGreaterThanOrEqualTo(ledger.welfare().getAsDouble() * (1 - 1e-9));
      String receipt = Receipt.issue(market.log::forEach, "the key of visit 3").orElseThrow();
      assertThat(Receipt.verify(TextSource.of("receipt", receipt)).offer().step()).isPositive();
    }
    assertThat(several).isGreaterThan(4);
  }

  private static List<String> tried(TestMarket market, int step, String answer) {
    int length = market.log.size();
    List<String> bought = ids(send(market, step, answer));
    market.log.subList(length, market.log.size()).clear();
    market.reload(true);
    market.commit();
    return bought;
  }

  @Test
  void aBundleIsSoldWholeOrNotAtAll() throws IOException {
    TestMarket market = open(STAYS, "greedy", 1);
    arrive(market, 1);
    JsonNode result = send(market, 1, "{'type': 'choose', 'step': 1, 'items': ['c', 'a']}");
    assertThat(result.get("item").asText()).isEqualTo("a+c");
    assertThat(ids(result)).containsExactly("a", "c");
    arrive(market, 2);
    assertThat(
            send(market, 2, "{'type': 'choose', 'step': 2, 'items': ['a', 'c']}")
                .get("code")
                .asText())
        .isEqualTo("not_offered");
    assertThat(
            send(
                    market,
                    2,
                    "{'type': 'report', 'step': 2, 'bundles': [{'items': ['a', 'z'], 'value': 9}]}")
                .get("code")
                .asText())
        .isEqualTo("unknown_item");
    assertThat(market.ledger().stock().units(0)).isOne();
    assertThat(send(market, 2, "{'type': 'choose', 'step': 2, 'items': []}").get("reason").asText())
        .isEqualTo("passed");
    var csv = new StringBuilder();
    SalesReport.csv(market.ledger(), csv);
    assertThat(csv.toString()).contains("1,ann,a+c,");
  }

  @Test
  void aScenarioWithoutBundlesSellsOneItemToEachBuyer() {
    TestMarket market =
        open(
            "{'items': [{'id': 'a'}, {'id': 'b'}], 'buyers': [{'types': [{'probability': 1,"
                + " 'values': {'a': 1, 'b': 1}}]}]}",
            "greedy",
            1);
    arrive(market, 1);
    assertThat(
            send(market, 1, "{'type': 'choose', 'step': 1, 'items': ['a', 'b']}")
                .get("message")
                .asText())
        .contains("no bundles");
    assertThat(
            send(
                    market,
                    1,
                    "{'type': 'report', 'step': 1, 'bundles': [{'items': ['a'], 'value': 9}]}")
                .get("message")
                .asText())
        .contains("no bundles");
    assertThat(send(market, 1, "{'type': 'choose', 'step': 1, 'items': ['b']}").toString())
        .isEqualTo(Api.quoted("{'type':'result','step':1,'item':'b','price':0,'reason':'bought'}"));
  }

  @Test
  void aMalformedBundleIsNamed() {
    Map.of(
            "'type': 'choose', 'items': ['a', 'a']",
            "items[1]: the item",
            "'type': 'choose', 'item': 'a', 'items': ['b']",
            "either item or items",
            "'type': 'report', 'bundles': [{'items': [], 'value': 1}]",
            "at least one item",
            "'type': 'report', 'bundles': [{'items': ['a']}]",
            "is missing")
        .forEach(
            (fields, cause) ->
                assertThatThrownBy(
                        () -> BuyerMessages.read(Api.quoted("{'step': 1, " + fields + "}")))
                    .hasMessageContaining(cause));
  }
}
