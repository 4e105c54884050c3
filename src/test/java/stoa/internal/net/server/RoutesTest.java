package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.Json;
import stoa.internal.trading.log.JsonMutator;

class RoutesTest extends WithServer {
  @Test
  void openingIsSafeToRepeatAndRefusesAnotherBody() {
    String body = "{'id': 'twice', 'scenario': 'wait-or-sell', 'admission': 'seats'}";
    List<Api.Reply> replies =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> api.post("/v1/markets", body), task -> new Thread(task).start()))
            .limit(4)
            .toList()
            .stream()
            .map(Await::result)
            .toList();
    assertThat(replies).allMatch(reply -> reply.status() == 201);
    JsonNode first = api.market("twice").get("/opening").json();
    assertThat(first.path("upperBound").asDouble()).isCloseTo(1.2, within(1e-9));
    assertThat(first.path("seats")).hasSize(2);
    ObjectNode again = first.<ObjectNode>deepCopy().put("existing", true).put("status", "open");
    assertThat(replies).map(Api.Reply::json).containsExactlyInAnyOrder(first, again, again, again);
    api.market("twice").post("/close", "").ok();
    assertThat(api.post("/v1/markets", body).json()).isEqualTo(again.put("status", "closed"));
    assertThat(api.post("/v1/markets", body.replace("seats", "open")).error())
        .isEqualTo("409 conflict");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {} | bad_request | scenario
          {'scenario': | bad_request | not valid JSON
          {'scenario': 'scenarios/bernoulli.json'} | bad_request | unknown scenario
          {'scenario': '../mechanisms/greedy'} | bad_request | unknown scenario
          {'scenario': 'bernoulli', 'mechanism': 'mechanisms/greedy.json'} | bad_request | unknown mechanism
          {'scenario': 'bernoulli', 'dedlineMs': 1} | bad_request | deadlineMs
          {'scenario': 'bernoulli', 'deadlineMs': 0} | bad_request | deadlineMs: 0 is below 1
          {'scenario': 'bernoulli', 'id': '../x'} | bad_request | id: a market
          {'scenario': {'items': [{'id': 'a', 'supply': -1}], 'buyers': []}} | bad_request | scenario.items[0].supply
          {'scenario': 'three-types', 'mechanism': 'independent'} | inapplicable | one type a step
          """)
  void aBadRequestNamesItsFaultAndOpensNothing(String body, String code, String cause) {
    int before = api.get("/v1/markets").json().size();
    Api.Reply reply = api.post("/v1/markets", body);
    assertThat(reply.error()).isEqualTo("400 " + code);
    assertThat(reply.json().at("/error/message").asText()).contains(cause);
    assertThat(api.get("/v1/markets").json()).hasSize(before);
  }

  @Test
  void fuzzedRequestsAreOpenedOrRefusedClearly() {
    String sound =
        Api.quoted(
            "{'scenario':'wait-or-sell','mechanism':{'algorithm':'pivotal','epsilon':0.1},'seed':7,'admission':'seats','deadlineMs':50,'stepMs':9,'deal':true,'solver':'simplex'}");
    var random = new Random(1);
    assertThat(
            Stream.generate(
                    () ->
                        api.call(
                                "POST",
                                "/v1/markets",
                                HttpRequest.BodyPublishers.ofString(
                                    JsonMutator.mangle(sound, random)))
                            .error())
                .limit(300)
                .collect(Collectors.toSet()))
        .containsExactlyInAnyOrder("201 ", "400 bad_request");
  }

  @Test
  void aLargeBodyOfUnknownLengthIsRead() {
    byte[] body = Api.quoted("{" + " ".repeat(3 << 20) + SHOP + "}").getBytes(UTF_8);
    assertThat(
            api.call(
                    "POST",
                    "/v1/markets",
                    HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .ok()
                .json()
                .path("steps")
                .asInt())
        .isEqualTo(4);
    assertThat(api.open(SHOP).post("/advance", " ".repeat(1 << 17)).error())
        .isEqualTo("413 too_large");
  }

  @Test
  void mistakenAddressesGetErrorsInJson() {
    Api.Market market = api.open(SHOP);
    for (String route : List.of("", "/info", "/events", "/sales.csv", "/steps/1")) {
      assertThat(api.market("none").get(route).error()).as(route).isEqualTo("404 not_found");
    }
    assertThat(api.get("/v1/markets/%00%27/info").error()).isEqualTo("404 not_found");
    assertThat(api.get("/v2").error()).isEqualTo("404 not_found");
    assertThat(market.get("/close").error()).isEqualTo("405 method_not_allowed");
    assertThat(market.get("/buyer").error()).isEqualTo("426 upgrade_required");
    assertThat(market.get("/events?from=x").error()).isEqualTo("400 bad_request");
    assertThat(market.get("/steps/2").error()).isEqualTo("400 bad_request");
    assertThatThrownBy(() -> api.market("none").connect())
        .hasCauseInstanceOf(WebSocketHandshakeException.class);
  }

  @Test
  void advancesByStepOrByTime() {
    Api.Market market = api.open(SHOP.replace("'repeat': 4", "'repeat': 4, 'from': 0, 'to': 100"));
    assertThat(market.post("/advance", "{'time': 30}").json().path("step").asInt()).isEqualTo(2);
    assertThat(market.post("/advance", "{'step': 3}").json().path("step").asInt()).isEqualTo(3);
    assertThat(market.post("/advance", "{'step': 1}").json().path("step").asInt()).isEqualTo(3);
    for (String body :
        List.of(
            "{}", "{'step': 0}", "{'step': 6}", "{'step': 4, 'time': 80}", "{'time': 'soon'}")) {
      assertThat(market.post("/advance", body).error()).as(body).isEqualTo("400 bad_request");
    }
    assertThat(market.post("/advance", "{'step': 5}").json().path("status").asText())
        .isEqualTo("closed");
    assertThat(market.post("/close", "").ok().json()).isEqualTo(market.status());
    assertThat(api.get("/v1/markets").json()).contains(market.status());
  }

  @Test
  void servesAStretchOfTheLogAndTheSalesAsInertCsv() {
    Api.Market market = api.open(SHOP);
    offered(market, "=1+1").report(1, "{'a': 12.5}").expect("result");
    assertThat(market.get("/events?from=2&limit=1").body().lines())
        .containsExactly(market.log().get(1));
    assertThat(market.get("/events?limit=0").ok().body()).isEmpty();
    assertThat(market.get("/sales.csv").body().lines())
        .containsExactly("step,buyer,item,price,value", "1,'=1+1,a,10,12.5");
  }

  @Test
  void revenueIsSummedInDecimal() {
    Api.Market market =
        api.open(
            "'mechanism': 'greedy', 'deal': true, 'scenario': {'items': [{'id': 'a', 'supply': 3,"
                + " 'floor': 0.1}], 'buyers': [{'repeat': 3, 'types': [{'probability': 1, 'values':"
                + " {'a': 1}}]}]}");
    market.trade();
    assertThat(market.get("").body()).contains("\"revenue\":0.3,");
  }

  @Test
  void houseBotsTradeADealingMarketToItsClose() {
    assertThat(api.open(SHOP).post("/bots", "{}").error()).isEqualTo("400 bad_request");
    Api.Market market = api.open(SHOP + ", 'deal': true");
    market.post("/bots", "{'count': 3}").ok();
    Await.until("the market closes", market::closed);
    assertThat(market.status().path("sales").findValuesAsText("item"))
        .containsExactly("b", "b", "a");
  }

  @Test
  void aWatcherGetsASnapshotAndThenEveryEvent() {
    Api.Market market = api.open(SHOP + ", 'deal': true");
    TestSocket fromStart =
        new TestSocket(
            api, market.path() + "/watch?from=1", "Authorization", "Bearer " + Api.TOKEN);
    TestSocket fromNow =
        new TestSocket(api, market.path() + "/watch")
            .send("{'type': 'auth', 'token': '" + Api.TOKEN + "'}");
    assertThat(fromNow.expect("snapshot").path("events").asInt()).isEqualTo(1);
    fromStart.expect("snapshot");
    fromStart.expect("opened");
    market.trade();
    market.log().stream()
        .skip(1)
        .map(Json::tree)
        .forEach(
            event -> assertThat(List.of(fromStart.next(), fromNow.next())).containsOnly(event));
  }

  @Test
  void metricsCountSales() {
    double before = api.metric("stoa_sales_total");
    api.open(SHOP + ", 'deal': true").trade();
    assertThat(api.metric("stoa_sales_total")).isEqualTo(before + 3);
    assertThat(api.withToken(null).get("/health").ok().json()).isEqualTo(json("{'status': 'ok'}"));
  }
}
