package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorControlsTest extends WithServer {
  @Test
  void aManualStartHoldsTheClock() {
    assertThat(api.post("/v1/markets", "{" + SHOP + ", 'start': 'manual'}").error())
        .isEqualTo("400 bad_request");
    Api.Market market = api.open(SHOP + ", 'admission': 'seats', 'start': 'manual'");
    assertThat(market.status().get("started").asBoolean()).isFalse();
    assertThat(market.status().has("clockEndsAt")).isFalse();
    JsonNode started = market.post("/start", "").ok().json();
    assertThat(started.get("started").asBoolean()).isTrue();
    assertThat(
            Duration.between(Instant.now(), Instant.parse(started.get("clockEndsAt").asText()))
                .toSeconds())
        .isBetween(500L, 601L);
    assertThat(market.post("/start", "").ok().json()).isEqualTo(started);
  }

  @Test
  void anEarlierAdvanceTellsOfTheLaterOne() {
    Api.Market market = api.open(SHOP);
    TestSocket ann = offered(market, "ann");
    market.post("/advance", "{'step': 4}").ok();
    assertThat(market.post("/advance", "{'step': 3}").ok().json().get("advancingTo").asInt())
        .isEqualTo(4);
    ann.choose(1, null).expect("result");
    assertThat(market.status().get("step").asInt()).isEqualTo(4);
    assertThat(market.status().has("advancingTo")).isFalse();
  }

  @Test
  void aPreviewIsTheNextOfferAndHasItsReasons() {
    Api.Market market =
        api.open(
            "'mechanism': 'forecast', 'scenario': {'items': [{'id': 'a', 'floor': 2}], 'buyers':"
                + " [{'repeat': 2, 'types': [{'probability': 0.5, 'values': {'a': 10}}]}]}");
    JsonNode preview = market.get("/preview").ok().json();
    assertThat(market.log()).hasSize(1);
    assertThat(api.withToken("wrong").market(market.id()).get("/preview").status()).isEqualTo(401);
    assertThat(market.connect().arrive("ann", key("ann")).expect("offer").get("prices"))
        .isEqualTo(preview.get("prices"));
    // If kept, the unit has an even chance of a buyer who values it 8 above its floor.
    JsonNode reasons = json("{'a': {'price': 6, 'worth': 4, 'floor': 2, 'rule': 'worth'}}");
    assertThat(market.get("/steps/1").json().get("reasons")).isEqualTo(reasons);
    market.post("/close", "").ok();
    assertThat(market.get("/steps/1").json().get("reasons")).isEqualTo(reasons);
    assertThat(market.get("/steps/2").json().at("/reasons/a/rule").asText()).isEqualTo("floor");
    assertThat(market.get("/preview").error()).isEqualTo("409 closed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "philosopher | {'price': 6, 'worth': 4, 'floor': 2, 'rule': 'worth'}",
        "greedy | {'price': 2, 'floor': 2, 'rule': 'least'}"
      })
  void aMechanismWithNoShadowGivesReasons(String mechanism, String reason) {
    Api.Market market =
        api.open(
            "'mechanism': '"
                + mechanism
                + "', 'scenario': {'items': [{'id': 'a', 'floor': 2}], 'buyers':"
                + " [{'repeat': 2, 'types': [{'probability': 0.5, 'values': {'a': 10}}]}]}");
    market.post("/close", "").ok();
    JsonNode step = market.get("/steps/1").ok().json();
    assertThat(step.get("followsShadow").asBoolean()).isFalse();
    assertThat(step.at("/reasons/a")).isEqualTo(json(reason));
  }

  @ParameterizedTest
  @CsvSource({"fixed", "balanced"})
  void aPriceThatNeverMovesSaysSo(String mechanism) {
    Api.Market market = api.open("'scenario': 'three-types', 'mechanism': '" + mechanism + "'");
    assertThat(market.get("/steps/1").ok().json().get("reasons").findValuesAsText("rule"))
        .containsOnly(mechanism);
  }

  @Test
  void aClosedMarketWithLargeTablesKeepsItsReasons() {
    Api.Market market =
        api.open(
            "'mechanism': 'forecast', 'scenario': {'items': [{'id': 'a', 'supply': 300}], 'buyers':"
                + " [{'repeat': 700, 'types': [{'probability': 0.5, 'values': {'a': 10}}]}]}");
    JsonNode reasons = market.get("/steps/1").ok().json().get("reasons");
    assertThat(reasons.at("/a/worth").asDouble()).isBetween(9.0, 10.0);
    market.post("/close", "").ok();
    assertThat(market.get("/steps/1").json().get("reasons")).isEqualTo(reasons);
  }

  @Test
  void stoppedBotsHoldNobodyUp() {
    Api.Market market = api.open(SHOP + ", 'deal': true");
    market.post("/bots", "{'count': 3, 'thinkMs': 60000}").ok();
    assertThat(market.get("/bots").json().get("running").asInt()).isEqualTo(3);
    assertThat(
            api.call("DELETE", market.path() + "/bots", HttpRequest.BodyPublishers.noBody()).json())
        .isEqualTo(json("{'stopped': 3}"));
    assertThat(market.get("/bots").json().get("running").asInt()).isZero();
    assertThat(market.connect().arrive("ann", key("ann")).expect("offer").get("step").asInt())
        .isEqualTo(2);
  }
}
