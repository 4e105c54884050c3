package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.log.ShopAudit;

class ShopRoutesTest extends WithServer {
  private static final String LAST_UNIT = "{'id': '%s', 'items': ['a'], 'limit': 10, 'holdMs': %s}";

  private static Api.Market shop() {
    return api.open("'mode': 'shop', " + SHOP);
  }

  private static String status(Api.Reply order) {
    return order.ok().json().path("status").asText();
  }

  private static JsonNode prices(Api.Market shop, String query) {
    return api.withToken(null).get(shop.path() + "/prices" + query).ok().json();
  }

  private static ShopAudit closeAndReplay(Api.Market shop) {
    shop.post("/close", "").ok();
    var audit = new ShopAudit(shop.log()::forEach);
    assertThat(audit.drawsChecked()).isTrue();
    return audit;
  }

  @Test
  void anOrderPaysThePostedPriceForAllOfItsItemsOrNone() {
    Api.Market shop = shop();
    assertThat(prices(shop, "?items=b,a"))
        .isEqualTo(json("{'step': 1, 'prices': {'a': 10, 'b': 20}, 'total': 30}"));
    assertThat(shop.post("/orders", "{'id': 'x', 'items': ['b', 'a'], 'limit': 29.99}").error())
        .isEqualTo("409 price_changed");
    assertThat(shop.log()).hasSize(1);

    String order = "{'id': 'x/1 ü', 'items': ['b', 'a'], 'limit': 1000, 'buyer': '=ann'}";
    Api.Reply first = shop.post("/orders", order);
    assertThat(first.status()).isEqualTo(201);
    assertThat(first.json().path("price").asDouble()).isEqualTo(30);
    assertThat(shop.post("/orders", order)).isEqualTo(first);
    assertThat(shop.get("/orders/x%2F1%20%C3%BC").body()).isEqualTo(first.body());
    assertThat(shop.post("/orders", order.replace("1000", "999")).error())
        .isEqualTo("409 conflict");
    assertThat(shop.post("/orders", order.replace("x/1", "y")).error()).isEqualTo("409 sold_out");
    assertThat(prices(shop, "?items=b,a")).isEqualTo(json("{'step': 1, 'prices': {'b': 20}}"));
    assertThat(shop.status().path("stock")).isEqualTo(json("{'a': 0, 'b': 1}"));
    assertThat(shop.get("/sales.csv").body()).endsWith("1,'=ann,b+a,30,x/1 ü\r\n");

    assertThat(closeAndReplay(shop).orders().size()).isOne();
    assertThat(shop.post("/orders", order)).isEqualTo(first);
    assertThat(shop.post("/orders", "{'id': 'z', 'items': ['b'], 'limit': 99}").error())
        .isEqualTo("409 closed");
    assertThat(shop.post("/replan", "").error()).isEqualTo("409 closed");
    assertThat(prices(shop, "")).isEqualTo(json("{'step': 1, 'prices': {}, 'closed': true}"));
    assertThat(shop.delete().status()).isEqualTo(204);
    assertThat(shop.get("/prices").error()).isEqualTo("404 not_found");
  }

  @Test
  void ofManyCheckoutsForTheLastUnitOneGetsIt() {
    Api.Market shop = shop();
    List<CompletableFuture<Api.Reply>> racing =
        IntStream.range(0, 12)
            .mapToObj(
                id ->
                    CompletableFuture.supplyAsync(
                        () -> shop.post("/orders", LAST_UNIT.formatted(id, 600_000)),
                        task -> new Thread(task).start()))
            .toList();
    List<String> outcomes =
        racing.stream().map(reply -> Await.result(reply).error().strip()).toList();
    assertThat(outcomes).containsOnly("201", "409 sold_out").containsOnlyOnce("201");
    assertThat(shop.status().path("held")).isEqualTo(json("{'a': 1, 'b': 0}"));
  }

  @Test
  void aHoldReturnsItsUnitUnaskedAndListenersHearOfIt() {
    Api.Market shop = shop();
    try (var listener = new TestSocket(api, shop.path() + "/prices")) {
      assertThat(listener.next())
          .isEqualTo(json("{'type': 'prices', 'step': 1, 'prices': {'a': 10, 'b': 20}}"));
      assertThat(status(shop.post("/orders", LAST_UNIT.formatted("x", 200)))).isEqualTo("held");
      assertThat(listener.next().path("prices").has("a")).isFalse();
      assertThat(listener.next().path("prices").has("a")).isTrue();
      assertThat(status(shop.post("/orders", LAST_UNIT.formatted("x", 200)))).isEqualTo("expired");
      assertThat(shop.post("/orders/x/confirm", "").error()).isEqualTo("409 expired");
      closeAndReplay(shop);
      assertThat(listener.expect("prices").path("prices")).isEmpty();
      listener.expect("closed");
      assertThat(listener.expect(TestSocket.HUNG_UP).path("status").asInt()).isEqualTo(1000);
    }
  }

  @Test
  void confirmingCancellingAndRestockingCountOnceHoweverOftenTheyAreSent() {
    Api.Market shop = shop();
    shop.post("/orders", LAST_UNIT.formatted("x", 600_000)).ok();
    for (int time = 0; time < 2; time++) {
      assertThat(status(shop.post("/orders/x/confirm", ""))).isEqualTo("sold");
      assertThat(shop.status().path("revenue").asInt()).isEqualTo(10);
    }
    for (int time = 0; time < 2; time++) {
      assertThat(status(shop.post("/orders/x/cancel", ""))).isEqualTo("cancelled");
      shop.post("/stock", "{'id': 's', 'item': 'b', 'change': -1}").ok();
      assertThat(shop.status().path("stock")).isEqualTo(json("{'a': 1, 'b': 1}"));
      assertThat(shop.status().path("revenue").asInt()).isZero();
    }
    assertThat(shop.post("/orders/x/confirm", "").error()).isEqualTo("409 cancelled");
    assertThat(shop.post("/orders/y/cancel", "").error()).isEqualTo("404 not_found");
    assertThat(shop.post("/stock", "{'id': 's', 'item': 'b', 'change': 1}").error())
        .isEqualTo("409 conflict");
    assertThat(shop.post("/stock", "{'id': 't', 'item': 'b', 'change': -2}").error())
        .isEqualTo("409 not_enough_stock");
    assertThat(closeAndReplay(shop).events()).isEqualTo(6);
  }

  @Test
  void ordersComeInPages() {
    Api.Market shop = shop();
    List.of("a", "b", "B")
        .forEach(
            id ->
                shop.post(
                        "/orders",
                        "{'id': '%s', 'items': ['%s'], 'limit': 20}"
                            .formatted(id, id.toLowerCase(Locale.ROOT)))
                    .ok());
    shop.post("/orders/b/cancel", "").ok();
    JsonNode first = shop.get("/orders?limit=2").ok().json();
    assertThat(first.findValuesAsText("id")).containsExactly("a", "b");
    JsonNode second = shop.get("/orders?limit=2&from=" + first.path("next")).ok().json();
    assertThat(second.findValuesAsText("id")).containsExactly("B");
    assertThat(second.has("next")).isFalse();
    assertThat(shop.get("/orders?status=sold").ok().json().findValuesAsText("id"))
        .containsExactly("a", "B");
  }

  @Test
  void stockThatOutgrowsThePlanIsPlannedForUnasked() {
    Api.Market shop = api.open("'mode': 'shop', " + SHOP.replace("greedy", "philosopher"));
    double scarce = prices(shop, "").at("/prices/b").asDouble();
    shop.post("/stock", "{'id': 's', 'item': 'b', 'change': 50}").ok();
    Await.until("the plan lands", () -> shop.status().path("plans").asInt() == 2);
    assertThat(prices(shop, "").at("/prices/b").asDouble()).isLessThan(scarce);
    assertThat(shop.status().path("planCommitment")).isNotEqualTo(shop.status().path("commitment"));
    shop.post("/orders", "{'id': 'x', 'items': ['b'], 'limit': 99}").ok();
    closeAndReplay(shop);
  }

  @Test
  void aNewScenarioTakesOverFromAsFarIntoItsSeason() {
    Api.Market shop = shop();
    shop.post("/advance", "{'step': 3}").ok();
    String scenario =
        "{'scenario': {'items': [{'id': 'b', 'floor': 25}, {'id': '%s', 'floor': 15}], 'buyers':"
            + " [{'repeat': 10, 'types': [{'probability': 1, 'values': {'b': 40}}]}]}}";

    assertThat(shop.post("/replan", scenario.formatted("a")).ok().json().path("steps").asInt())
        .isEqualTo(2 + 5);
    assertThat(prices(shop, "")).isEqualTo(json("{'step': 3, 'prices': {'a': 15, 'b': 25}}"));
    assertThat(
            shop.post("/orders", "{'id': 'x', 'items': ['b'], 'limit': 99}")
                .ok()
                .json()
                .path("price")
                .asInt())
        .isEqualTo(25);
    assertThat(closeAndReplay(shop).ledger().plans()).isEqualTo(2);
  }

  @Test
  void timePassesWhileNoServerRunsAndTheShopClosesByItself() {
    var journal = new MemoryJournal();
    Instant closesAt;
    try (var first = new TestServer(journal)) {
      first
          .api()
          .open(
              "'id': 'long', 'mode': 'shop', 'opensAt': '%s', 'closesAt': '%s', "
                      .formatted(Instant.now().minusSeconds(2500), Instant.now().plusSeconds(1500))
                  + SHOP);
      first.api().market("long").post("/orders", LAST_UNIT.formatted("x", 300)).ok();
      closesAt = Instant.now().plusMillis(700);
      first
          .api()
          .open(
              "'id': 'short', 'mode': 'shop', 'opensAt': '%s', 'closesAt': '%s', "
                      .formatted(Instant.now(), closesAt)
                  + SHOP);
    }
    Await.until("its time is over", () -> Instant.now().isAfter(closesAt));
    try (var second = new TestServer(journal)) {
      Await.until("it closes", () -> !journal.openMarkets().join().contains("short"));
      assertThat(second.api().get("/v1/markets/long/prices").json())
          .isEqualTo(json("{'step': 3, 'prices': {'a': 10, 'b': 20}}"));
      assertThat(new ShopAudit(journal.lines("short")).ledger().step()).isEqualTo(5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /orders | {'id': 'x', 'items': ['a', 'zz'], 'limit': 99} | zz
          /orders | {'id': 'x', 'items': [], 'limit': 99} | items
          /orders | {'id': 'x', 'items': ['a'], 'limit': -1} | limit: -1 is negative
          /orders | {'id': 'x', 'items': ['a']} | limit
          /orders | {'id': '..', 'items': ['a'], 'limit': 99} | id
          /orders | {'id': 'x', 'items': ['a'], 'limit': 99, 'holdMs': -5} | holdMs
          /stock | {'id': 'x', 'item': 'zz', 'change': 1} | zz
          /stock | {'id': 'x', 'item': 'a', 'change': 0.5} | change
          /stock | {'id': 'x', 'item': 'a', 'change': 1000000} | more than 1000000
          /replan | {'scenario': {'items': 3}} | scenario.items
          /replan | {'scenario': 'zz'} | zz
          """)
  void badInputIsNamedAndChangesNothing(String route, String body, String named) {
    Api.Market shop = shop();
    Api.Reply reply = shop.post(route, body);
    assertThat(reply.error()).isEqualTo("400 bad_request");
    assertThat(reply.body()).contains(named);
    assertThat(shop.log()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'opensAt': '2999-01-01T09:00', 'closesAt': '2999-01-02T09:00Z' | opensAt | in no zone
          'opensAt': '2999-01-01T09:00Z' | closesAt | both
          'opensAt': '2999-01-02T09:00Z', 'closesAt': '2999-01-01T09:00Z' | closesAt | after
          'opensAt': '2001-01-01T09:00Z', 'closesAt': '2001-01-02T09:00Z' | closesAt | already over
          'date': '2999-01-01' | date | in no zone
          'date': '2999-01-01', 'zone': 'Mars/Base' | Mars/Base | not a time zone
          'date': '2999-02-30', 'zone': 'UTC' | 2999-02-30 | not a date
          'date': '2999-01-01', 'zone': 'UTC' | date | from and to
          'mechanism': 'pivotal-discard' | pivotal-discard | withdraws
          'deal': true | deal | a shop has no
          """)
  void aShopThatCannotWorkIsRefusedWithTheReason(String fields, String named, String cause) {
    Api.Reply reply =
        api.post(
            "/v1/markets", "{'id': 'no', 'mode': 'shop', 'scenario': 'bernoulli', " + fields + "}");
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.body()).contains(named, cause);
    assertThat(api.get("/v1/markets/no").status()).isEqualTo(404);
  }

  @Test
  void eachModeRefusesTheOthersRoutesAndOnlyPricesArePublic() {
    Api.Market turns = api.open(SHOP);
    assertThat(turns.get("/prices").error()).isEqualTo("409 wrong_mode");
    assertThat(turns.post("/replan", "").error()).isEqualTo("409 wrong_mode");
    Api.Market shop = api.open("'mode': 'shop', 'scenario': 'bernoulli'");
    assertThat(shop.get("/steps/1").error()).isEqualTo("409 wrong_mode");
    assertThat(shop.post("/bots", "{}").error()).isEqualTo("409 wrong_mode");
    assertThat(shop.get("/prices?items=zz").error()).isEqualTo("400 bad_request");
    assertThat(shop.log().get(0)).contains("philosopher").doesNotContain("discard", "independent");
    try (TestSocket buyer = shop.connect()) {
      assertThat(buyer.arrive("ann", key("ann")).error()).isEqualTo("out_of_turn");
    }
    for (String route :
        List.of("/orders", "/orders/x/confirm", "/orders/x/cancel", "/stock", "/replan")) {
      assertThat(api.withToken(null).post(shop.path() + route, "{}").status()).isEqualTo(401);
    }
    assertThat(api.withToken(null).get(shop.path() + "/orders").status()).isEqualTo(401);
  }

  @Test
  void aShopOfNightsCountsDownToTheFirstAndSellsNoneThatIsPast() {
    String nights =
        "'mode': 'shop', 'zone': 'UTC', 'scenario': {'tick': 1, 'items': [{'id': 'a@2999-01-01'},"
            + " {'id': 'a@2999-01-02'}], 'buyers': [{'repeat': 4, 'from': 2, 'to': -2, 'types':"
            + " [{'probability': 1, 'values': {'a@2999-01-01': 5, 'a@2999-01-02': 5}}]}]}";
    assertThat(api.post("/v1/markets", "{'date': '2999-02-01', " + nights + "}").body())
        .contains("the date must be 2999-01-01");
    Api.Market shop = api.open(nights);
    assertThat(shop.status().path("date").asText()).isEqualTo("2999-01-01");
    shop.post("/advance", "{'time': -0.9}").ok();
    assertThat(prices(shop, "").path("prices")).hasSize(2);
    shop.post("/advance", "{'time': -1}").ok();
    String order = "{'id': 'x', 'items': ['a@2999-01-0%s'], 'limit': 99}";
    assertThat(shop.post("/orders", order.formatted(1)).error()).isEqualTo("409 sold_out");
    shop.post("/orders", order.formatted(2)).ok();
    closeAndReplay(shop);
  }

  @Test
  void anOpeningWarnsOfPricesWithoutATickAndOfAZoneWithoutTimes() {
    JsonNode opening =
        api.post("/v1/markets", "{'mode': 'shop', 'zone': 'UTC', 'scenario': 'bernoulli'}")
            .ok()
            .json();
    assertThat(opening.path("warnings").toString()).contains("no tick", "only advance");
  }
}
