package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Promise;
import io.vertx.core.http.WebSocket;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.Json;
import stoa.internal.net.client.Client;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.log.ShopAudit;

/** The routes by which a hotel runs its shop, one case at a time. */
class HotelRoutesTest extends WithServer {
  private static final LocalDate FIRST = LocalDate.of(2030, 7, 1);

  /** Four nights of three rooms, in steps of more than a day. */
  private static String season(int firstDay) {
    List<String> nights = HotelSeason.stay("a", FIRST.plusDays(firstDay - 1L), 4);
    return "{'objective': 'revenue', 'tick': 1, 'ties': 'buy', 'items': %s, 'buyers': [{'from': 8, 'to': -8, 'repeat': 12, 'types': %s}]}"
        .formatted(
            nights.stream().map("{'id': '%s', 'supply': 3, 'floor': 50}"::formatted).toList(),
            nights.stream()
                .map(
                    night ->
                        "{'probability': 0.2, 'values': {'%s': 100}}, {'probability': 0.05, 'values': {'%s': 160}}"
                            .formatted(night, night))
                .toList());
  }

  private static Api.Market shop() {
    return api.open("'mode': 'shop', 'mechanism': 'forecast', 'scenario': " + season(1));
  }

  private static String order(String id, String more, int... days) {
    return "{'id': '%s', 'items': %s, 'limit': 9999%s}"
        .formatted(
            id,
            Arrays.stream(days).mapToObj(day -> "'a@2030-07-%02d'".formatted(day)).toList(),
            more);
  }

  private static void replay(Api.Market shop) {
    assertThat(new ShopAudit(shop.log()::forEach).events()).isPositive();
  }

  @Test
  void eachUnitCostsWhatItWouldIfBoughtNext() {
    Api.Market single = shop();
    List<JsonNode> apart =
        Stream.of("x", "y", "z")
            .map(id -> single.post("/orders", order(id, "", 2)).ok().json().path("price"))
            .toList();
    JsonNode together = shop().post("/orders", order("x", "", 2, 2, 2)).ok().json();

    assertThat(together.path("prices")).containsExactlyElementsOf(apart);
    assertThat(apart.get(2).asDouble()).isGreaterThan(apart.get(0).asDouble());
    assertThat(together.path("from").asText() + " " + together.path("to").asText())
        .isEqualTo("2030-07-02 2030-07-03");
    assertThat(shop().post("/orders", order("x", "", 2, 2, 2, 2)).body())
        .contains("sold_out", "only 3");
  }

  @Test
  void aNightEndsWithItsDayThoughItsStepGoesOn() {
    Api.Market shop = shop();
    int step = shop.post("/advance", "{'time': -0.9}").ok().json().path("step").asInt();
    assertThat(shop.get("/prices").json().path("prices").has("a@2030-07-01")).isTrue();

    JsonNode status = shop.post("/advance", "{'time': -1.1}").ok().json();
    assertThat(status.path("step").asInt()).isEqualTo(step);
    assertThat(status.path("onSaleFrom").asText()).isEqualTo("2030-07-02");
    assertThat(shop.post("/orders", order("x", "", 1)).error()).isEqualTo("409 sold_out");
    replay(shop);
  }

  @Test
  void aPlanCannotRetireANightThatIsHeld() {
    Api.Market shop = shop();
    shop.post("/orders", order("cart", ", 'holdMs': 600000", 1, 2)).ok();
    JsonNode before = shop.status();
    String plan = "{'scenario': " + season(2) + "}";

    Api.Reply refused = shop.post("/replan", plan);
    assertThat(refused.error()).isEqualTo("409 held");
    assertThat(refused.body()).contains("a@2030-07-01", "cart");
    assertThat(shop.status()).isEqualTo(before);

    shop.post("/orders/cart/confirm", "").ok();
    assertThat(shop.post("/replan", plan).ok().json().path("stock"))
        .isEqualTo(
            json("{'a@2030-07-02': 2, 'a@2030-07-03': 3, 'a@2030-07-04': 3, 'a@2030-07-05': 3}"));
    assertThat(shop.post("/orders", order("late", "", 1)).error()).isEqualTo("409 sold_out");
    assertThat(
            shop.post("/replan", "{'scenario': " + season(1) + "}")
                .ok()
                .json()
                .at("/stock/a@2030-07-01")
                .asInt())
        .isEqualTo(2);
    replay(shop);
  }

  @Test
  void theOrdersOfOldNightsLeaveMemoryAndStayInTheLog() {
    Api.Market shop = shop();
    JsonNode sold = shop.post("/orders", order("old", "", 1)).ok().json();
    shop.post("/replan", "{'scenario': " + season(20) + "}").ok();

    assertThat(shop.get("/orders").json().path("orders")).isEmpty();
    assertThat(shop.get("/orders/old").ok().json()).isEqualTo(sold);
    assertThat(shop.post("/orders", order("old", "", 1)).error()).isEqualTo("409 sold_out");
    assertThat(shop.post("/orders/old/cancel", "").body()).contains("long over");
    assertThat(shop.get("/sales.csv").body()).contains("a@2030-07-01");
    assertThat(shop.status().path("revenue")).isEqualTo(sold.path("price"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /overrides | {'id': 'v', 'items': ['a@2030-07-01'], 'price': 49} | the nearest that it may have is 50.00
          /overrides | {'id': 'v', 'items': ['a@2030-07-01'], 'price': 99.5} | 99.00 or 100.00
          /overrides | {'id': 'v', 'items': ['a@2030-07-01'], 'price': 0} | cannot cost 0
          /overrides | {'id': 'v', 'items': ['a@2030-07-01', 'zz'], 'closed': true} | zz
          /overrides | {'id': 'v', 'items': ['a@2030-07-01'], 'price': 99, 'closed': true} | not both
          /overrides | {'id': 'v', 'items': []} | cannot be empty
          /stock | {'id': 's', 'changes': [{'item': 'a@2030-07-01', 'change': 1}, {'item': 'zz', 'change': 1}]} | zz
          /stock | {'id': 's', 'item': 'a@2030-07-01', 'changes': [{'item': 'a@2030-07-01', 'change': 1}]} | either
          /stock | {'id': 's', 'changes': []} | cannot be empty
          /orders/x/change | {'id': 'c', 'items': [], 'limit': 1} | cannot be empty
          /orders/x/change | {'id': 'c', 'items': ['zz'], 'limit': 1} | zz
          /orders/x/cancel | {'items': ['a@2030-07-01']} | items
          /replan | {'stockAsOf': '2020-01-01T00:00Z'} | needs a scenario
          /replan | {'stockAsOf': '2999-01-01T00:00Z', 'scenario': 'hotel-week'} | has yet to come
          /replan | {'stockAsOf': 'today', 'scenario': 'hotel-week'} | stockAsOf
          """)
  void badInputIsNamedAndChangesNothing(String route, String body, String named) {
    Api.Market shop = shop();
    shop.post("/orders", order("x", "", 1, 2)).ok();
    JsonNode before = shop.status();
    Api.Reply reply = shop.post(route, body);
    assertThat(reply.error()).isEqualTo("400 bad_request");
    assertThat(reply.body()).contains(named);
    assertThat(shop.status()).isEqualTo(before);
  }

  @Test
  void listsAreSearchedAndPagedEitherWay() {
    Api.Market shop = shop();
    shop.post("/orders", order("x", ", 'buyer': 'Ana Reis'", 1)).ok();
    shop.post("/orders", order("y", "", 2)).ok();
    shop.post("/orders", order("z", "", 1)).ok();
    shop.post(
            "/stock",
            "{'id': 's', 'changes': [{'item': 'a@2030-07-03', 'change': -1}, {'item':"
                + " 'a@2030-07-04', 'change': -2}]}")
        .ok();
    Function<String, List<String>> ids =
        query -> shop.get("/orders?" + query).ok().json().findValuesAsText("id");

    assertThat(ids.apply("search=reis")).containsExactly("x");
    assertThat(ids.apply("search=07-01&newest=true")).containsExactly("z", "x");
    assertThat(shop.get("/orders?newest=true&limit=2").json().path("next").asInt()).isOne();
    assertThat(ids.apply("newest=true&from=1")).containsExactly("x");
    assertThat(shop.get("/stock").ok().json().findValuesAsText("change"))
        .containsExactly("-1", "-2");
  }

  /** With ample stock at a price of 10, half of the steps sell a unit. */
  @Test
  void thePaceIsWhatTheOddsGiveAndOutlastsAPlan() {
    Api.Market shop =
        api.open(
            """
            'mode': 'shop', 'mechanism': 'forecast', 'scenario': {'objective': 'revenue', 'tick': 1, 'ties': 'buy',
              'items': [{'id': 'a@2030-07-01', 'supply': 50}],
              'buyers': [{'repeat': 20, 'types': [{'probability': 0.5, 'values': {'a@2030-07-01': 10}}]}]}
            """);
    shop.post("/orders", order("x", "", 1, 1)).ok();
    shop.post("/advance", "{'step': 5}").ok();
    shop.post("/replan", "").ok();
    shop.post("/advance", "{'step': 9}").ok();

    JsonNode pace = shop.get("/pace").ok().json();
    assertThat(pace.path("sold")).isEqualTo(json("{'units': 2, 'money': 20}"));
    assertThat(pace.at("/expected/units").asDouble()).isBetween(3.8, 4.2);
    assertThat(pace.at("/items/a@2030-07-01/projected/money").asDouble()).isBetween(78.0, 82.0);
    assertThat(shop.get("/rates.csv").ok().body().lines())
        .hasSize(2)
        .first()
        .isEqualTo("date,room,rate,rooms_left,expected_occupancy");
    assertThat(shop.get("/rates.csv").body())
        .containsPattern("2030-07-01,a,10(\\.00)?,48,0\\.1[56]");

    shop.post("/overrides", "{'id': 'v', 'items': ['a@2030-07-01'], 'closed': true}").ok();
    assertThat(shop.get("/pace").json().path("projected")).isEqualTo(pace.path("sold"));
    assertThat(shop.get("/overrides").json())
        .isEqualTo(json("{'pinned': {}, 'closed': ['a@2030-07-01']}"));
  }

  @Test
  void aShopForWelfareWarnsOfFreeGoodsAndLaterPlansKeepItsSolver() {
    JsonNode opened =
        api.post("/v1/markets", "{'mode': 'shop', 'scenario': 'wait-or-sell', 'solver': 'sweep'}")
            .ok()
            .json();
    assertThat(opened.path("warnings").toString()).contains("aims at welfare", "cost 0");
    Api.Market shop = api.market(opened.path("id").asText());
    shop.post("/replan", "").ok();
    assertThat(Json.tree(shop.log().get(1)).at("/terms/plan/solver").asText()).isEqualTo("sweep");
  }

  @Test
  void aPlanIsLoggedInProportionToWhatChanged() {
    var season = new HotelSeason(List.of("a", "b"), 2, 40, 10, 3);
    Api.Market shop =
        api.open(
            "'mode': 'shop', 'mechanism': 'greedy', 'scenario': "
                + season.scenario(FIRST, night -> 2));
    shop.post("/replan", "").ok();
    shop.post("/replan", "{'scenario': " + season.scenario(FIRST.plusDays(1), night -> 2) + "}")
        .ok();
    shop.post("/orders", order("x", "", 20)).ok();

    List<String> log = shop.log();
    assertThat(log.get(1).length()).isLessThan(log.get(0).length() / 50);
    assertThat(log.get(2).length()).isLessThan(log.get(0).length() / 20);
    replay(shop);
  }

  @Test
  @Tag("external")
  void aLargeShopComesBackFromItsCheckpointAsFromItsLog() {
    var season = new HotelSeason(List.of("a", "b"), 4, 28, 14, 2);
    var journal = new MemoryJournal();
    var told = new ArrayList<String>();
    Function<Api.Market, List<String>> all =
        shop ->
            Stream.of("", "/prices", "/orders", "/stock", "/overrides", "/pace", "/info")
                .map(route -> shop.get(route).ok().body())
                .toList();
    try (var first = new TestServer(journal)) {
      Api.Market shop =
          first
              .api()
              .open(
                  "'id': 'big', 'mode': 'shop', 'mechanism': 'forecast', 'scenario':"
                      + " {'rank': ['b', 'a'], 'description': '"
                      + "long ".repeat(40_000)
                      + "', "
                      + season.scenario(FIRST, night -> 4).substring(1));
      shop.post("/orders", order("x", ", 'holdMs': 600000", 20, 20)).ok();
      shop.post("/orders/x/change", order("c", "", 20, 21)).ok();
      shop.post("/overrides", "{'id': 'v', 'items': ['a@2030-07-25'], 'closed': true}").ok();
      shop.post("/stock", "{'id': 's', 'item': 'a@2030-07-22', 'change': -1}").ok();
      shop.post("/advance", "{'time': -3}").ok();
      long events = shop.post("/replan", "").ok().json().path("events").asLong();
      Await.until(
          "it is saved",
          () -> TestServer.logged().contains("big has a checkpoint at event " + events));
      shop.post("/orders", order("y", "", 21)).ok();
      told.addAll(all.apply(shop));
    }
    byte[] saved = journal.checkpoint("big").join().orElseThrow();
    String salt = journal.header("big").join().orElseThrow().secret().salt();
    journal.saveCheckpoint("big", salt, Arrays.copyOf(saved, saved.length / 2)).join();
    try (var fromLog = new TestServer(journal)) {
      assertThat(all.apply(fromLog.api().market("big"))).isEqualTo(told);
      assertThat(TestServer.logged()).containsOnlyOnce("big is read from its whole log");
    }
    journal.saveCheckpoint("big", salt, saved).join();
    try (var fromCheckpoint = new TestServer(journal)) {
      Api.Market shop = fromCheckpoint.api().market("big");
      assertThat(all.apply(shop)).isEqualTo(told);
      assertThat(TestServer.logged()).containsOnlyOnce("big is read from its whole log");
      shop.post("/advance", "{'time': -9}").ok();
      shop.post("/orders", order("z", "", 23, 23, 24)).ok();
      shop.post("/replan", "{'scenario': " + season.scenario(FIRST.plusDays(9), night -> 4) + "}")
          .ok();
      shop.post("/orders", order("w", "", 24)).ok();
      replay(shop);
    }
  }

  /**
   * Each message has a year of prices, and together they are far more than the socket's buffers.
   */
  @Test
  @Tag("external")
  void aListenerThatStopsReadingHarmsNobody() {
    var season = new HotelSeason(List.of("a", "b", "c", "d", "e", "f"), 1, 365, 1, 1);
    Api.Market shop =
        api.open(
            "'mode': 'shop', 'mechanism': 'greedy', 'scenario': "
                + season.scenario(FIRST, night -> 1));
    var client = new Client(server.vertx(), server.url(), null, null);
    var lastHeard = new AtomicInteger();
    var heardLate = new ConcurrentLinkedDeque<Integer>();
    WebSocket stalled = listen(client, shop, heardLate::add).pause();
    WebSocket reading = listen(client, shop, lastHeard::set);
    int changes = 200;
    for (int change = 1; change <= changes; change++) {
      int price = change;
      shop.post(
              "/overrides",
              "{'id': 'v%s', 'items': ['a@2030-07-01'], 'price': %s}".formatted(price, price))
          .ok();
      Await.until("the other listener has the price", () -> lastHeard.get() == price);
    }
    stalled.resume();
    Await.until("the stalled one catches up", () -> heardLate.contains(changes));
    assertThat(heardLate).as("the server kept no backlog").hasSizeLessThan(changes / 2);
    stalled.close();
    reading.close();
  }

  /** Gives the first night's price in each message. */
  private static WebSocket listen(Client client, Api.Market shop, IntConsumer prices) {
    Promise<WebSocket> connected = Promise.promise();
    // On the event loop, so that the handler is there before the first message.
    client
        .vertx()
        .runOnContext(
            unused ->
                client
                    .connect(shop.path() + "/prices")
                    .map(
                        socket ->
                            socket.textMessageHandler(
                                text ->
                                    prices.accept(
                                        Json.tree(text).at("/prices/a@2030-07-01").asInt())))
                    .onComplete(connected));
    return connected.future().await();
  }
}
