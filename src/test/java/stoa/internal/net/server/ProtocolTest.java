package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.trading.log.JsonMutator;

class ProtocolTest extends WithServer {
  private final Api.Market market = api.open(SHOP);

  @Test
  void buyersTakeTurnsUntilTheMarketCloses() {
    TestSocket ann = market.connect().arrive("ann", key("ann"));
    assertThat(ann.next())
        .isEqualTo(
            json(
                "{'type': 'offer', 'step': 1, 'prices': {'a': 10, 'b': 20}, 'deadlineMs': 600000,"
                    + " 'commitment': "
                    + market.status().path("commitment")
                    + "}"));
    TestSocket bob = market.connect().arrive("bob", key("bob"));
    assertThat(bob.next()).isEqualTo(json("{'type': 'waiting', 'ahead': 1}"));
    assertThat(ann.choose(1, "a").next())
        .isEqualTo(
            json("{'type': 'result', 'step': 1, 'item': 'a', 'price': 10, 'reason': 'bought'}"));
    assertThat(bob.expect("offer").path("prices")).isEqualTo(json("{'b': 20}"));
    assertThat(bob.choose(2, "a").error()).isEqualTo("not_offered");
    assertThat(bob.choose(2, null).next())
        .isEqualTo(
            json("{'type': 'result', 'step': 2, 'item': null, 'price': 0, 'reason': 'passed'}"));
    for (int step = 3; step <= 4; step++) {
      ann.arrive("ann", TestSocket.newKey()).expect("offer");
      ann.report(step, "{'a': 99, 'b': 21}").expect("result");
    }
    assertThat(bob.arrive("bob", TestSocket.newKey()).next()).isEqualTo(json("{'type': 'closed'}"));
    JsonNode status = market.status();
    assertThat(status.path("stock")).isEqualTo(json("{'a': 0, 'b': 0}"));
    assertThat(status.path("revenue").asInt()).isEqualTo(50);
    assertThat(status.path("step").asInt()).isEqualTo(5);
    assertThat(status.at("/sales/0"))
        .isEqualTo(json("{'step': 1, 'buyer': 'ann', 'item': 'a', 'price': 10}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'a': 10, 'b': 20} | null",
        "{'b': 21, 'a': 11} | a",
        "{'a': 11, 'b': 21.5} | b",
        "{} | null"
      })
  void aReportBuysTheFirstItemOfHighestPositiveSurplus(String values, String item) {
    assertThat(offered(market, "ann").report(1, values).expect("result").path("item").asText())
        .isEqualTo(item);
  }

  @Test
  void aBadMessageGetsAnErrorAndChangesNothing() {
    TestSocket ann = offered(market, "ann");
    List<String> before = market.log();
    for (String message :
        List.of(
            "",
            "hello",
            "[]",
            "null",
            "{}",
            "{'type': 'buy'}",
            "{'type': 'choose', 'step': 1}",
            "{'type': 'choose', 'item': 'a'}",
            "{'type': 'choose', 'step': '1', 'item': 'a'}",
            "{'type': 'choose', 'step': 1.5, 'item': 'a'}",
            "{'type': 'choose', 'step': 1, 'item': 'a', 'item': 'b'}",
            "{'type': 'choose', 'step': 1, 'item': 'a'} {}",
            "{'type': 'report', 'step': 1, 'values': {'a': -1}}",
            "{'type': 'report', 'step': 1, 'values': {'a': NaN}}",
            "{'type': 'report', 'step': 1, 'values': {'a': 1e999}}",
            "{'type': 'report', 'step': 1, 'values': [11]}",
            "{'type': 'arrive', 'buyer': 'x', 'key': 'short'}",
            "{'type': 'arrive', 'buyer': '', 'key': '0123456789abcdef'}",
            "{'x': " + "[".repeat(100_000))) {
      assertThat(ann.send(message).error()).as(message).isEqualTo("bad_message");
    }
    Await.result(ann.socket().sendBinary(ByteBuffer.allocate(3), true));
    assertThat(ann.error()).isEqualTo("bad_message");
    assertThat(ann.choose(2, "a").error()).isEqualTo("wrong_step");
    assertThat(ann.choose(1, "c").error()).isEqualTo("not_offered");
    assertThat(ann.report(1, "{'c': 1}").error()).isEqualTo("unknown_item");
    assertThat(ann.send("{'type': 'leave'}").error()).isEqualTo("out_of_turn");
    assertThat(ann.arrive("ann", TestSocket.newKey()).error()).isEqualTo("out_of_turn");
    assertThat(market.log()).isEqualTo(before);
    assertThat(
            ann.send("{'type': 'choose', 'step': 1, 'item': 'a', 'mood': [{}]}")
                .expect("result")
                .path("item")
                .asText())
        .isEqualTo("a");
  }

  @Test
  void nobodyElseCanAnswerAnOfferOrLearnItsResult() {
    TestSocket ann = offered(market, "ann");
    TestSocket stranger = market.connect();
    assertThat(stranger.choose(1, "a").error()).isEqualTo("out_of_turn");
    assertThat(stranger.arrive("bob", key("ann")).error()).isEqualTo("key_conflict");
    stranger.arrive("ann", key("bob")).expect("waiting");
    assertThat(stranger.choose(1, "a").error()).isEqualTo("out_of_turn");
    stranger.send("{'type': 'leave'}").expect("left");
    ann.choose(1, "b").expect("result");
    assertThat(stranger.choose(1, "b").error()).isEqualTo("out_of_turn");
  }

  @Test
  void aKeyGivesTheSameOfferAndThenTheSameResultForEver() {
    TestSocket first = offered(market, "ann");
    TestSocket second = offered(market, "ann");
    assertThat(first.choose(1, "b").error()).isEqualTo("superseded");
    JsonNode result = second.choose(1, "a").expect("result");
    assertThat(second.choose(1, "b").next()).isEqualTo(result);
    assertThat(first.choose(1, null).next()).isEqualTo(result);
    market.post("/close", "").ok();
    assertThat(market.connect().arrive("ann", key("ann")).next()).isEqualTo(result);
    assertThat(market.status().path("sold").asInt()).isEqualTo(1);
  }

  @Test
  void realTimersEndOffersAndSteps() {
    Api.Market timed = api.open("'scenario': 'three-types', 'deadlineMs': 30, 'stepMs': 5");
    TestSocket ann = offered(timed, "ann");
    assertThat(ann.next())
        .isEqualTo(
            json("{'type': 'result', 'step': 1, 'item': null, 'price': 0, 'reason': 'timeout'}"));
    Await.until("the steps run out", () -> timed.log().size() == 17);
    assertThat(timed.audit().ledger().closed()).isTrue();
  }

  @Test
  void seatsAreSecretsOfOneMarket() {
    Api.Market seated = api.open(SHOP + ", 'admission': 'seats', 'seed': 1");
    JsonNode seats = seated.get("/opening").json().path("seats");
    String foreign =
        api.open(SHOP + ", 'admission': 'seats', 'seed': 1")
            .get("/opening")
            .json()
            .at("/seats/0")
            .asText();
    TestSocket ann = seated.connect();
    assertThat(ann.arrive("ann", key("ann"), foreign).error()).isEqualTo("bad_seat");
    TestSocket bob = seated.connect();
    bob.arrive("bob", key("bob"), seats.get(1).asText()).expect("waiting");
    ann.arrive("ann", key("ann"), seats.get(0).asText()).expect("offer");
    ann.choose(1, null).expect("result");
    assertThat(bob.expect("offer").path("step").asInt()).isEqualTo(2);
    seated.post("/close", "").ok();
    assertThat(String.join("", seated.log()))
        .doesNotContain(seats.get(0).asText(), seats.get(1).asText(), key("ann"), Api.TOKEN);
  }

  @Test
  void aCrowdNeverBuysMoreThanTheSupply() {
    Api.Market rush = api.open(SHOP.replace("'repeat': 4", "'repeat': 20"));
    List<TestSocket> waiting = Stream.generate(rush::connect).limit(20).toList();
    waiting.forEach(connection -> connection.arrive("eager", TestSocket.newKey()));
    // Each answers every step, again and again, whether or not its turn has come.
    Await.until(
        "the market closes",
        () -> {
          int step = rush.status().path("step").asInt();
          waiting.forEach(connection -> connection.report(step, "{'a': 99, 'b': 99}"));
          return rush.closed();
        });
    assertThat(rush.status().path("sales").findValuesAsText("item")).containsExactly("a", "b", "b");
  }

  @Test
  void fuzzedMessagesGetOnlyKnownAnswers() {
    Api.Market large = api.open(SHOP.replace("'repeat': 4", "'repeat': 300"));
    var random = new Random(1);
    var codes = new TreeSet<String>();
    TestSocket connection = large.connect();
    int step = 1;
    for (int trial = 0; trial < 2000; trial++) {
      String sound =
          Api.quoted(
              List.of(
                      "{'type':'arrive','buyer':'ann','key':'"
                          + key("visit " + step)
                          + "','seat':'1-0'}",
                      "{'type':'choose','step':" + step + ",'item':'a'}",
                      "{'type':'report','step':" + step + ",'values':{'a':3,'b':25}}")
                  .get(random.nextInt(3)));
      JsonNode answer = connection.sendExactly(JsonMutator.mangle(sound, random)).next();
      codes.add(answer.path("code").asText(answer.path("type").asText()));
      assertThat(answer.path("message").asText())
          .doesNotContain("Exception", "com.fasterxml")
          .hasSizeLessThan(700);
      step = Math.max(step, answer.path("step").asInt() + (answer.has("reason") ? 1 : 0));
    }
    assertThat(codes)
        .contains("bad_message", "offer", "result")
        .isSubsetOf(
            "bad_message",
            "offer",
            "result",
            "out_of_turn",
            "wrong_step",
            "not_offered",
            "unknown_item",
            "key_conflict");
    assertThat(large.audit().offers()).isGreaterThan(3);
  }
}
