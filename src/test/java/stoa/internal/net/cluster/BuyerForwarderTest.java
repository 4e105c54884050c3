package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.Json;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.Wire;

/** What buyers see when messages between nodes are lost, and when nodes disagree. */
class BuyerForwarderTest {
  private static final String ID = Rig.id(0, 1);

  private final Rig rig = new Rig();
  private final Api.Market market =
      rig.api(2)
          .open(
              "'id': '" + ID + "', 'scenario': 'three-types', 'deal': true, 'deadlineMs': 600000");

  @AfterEach
  void stop() {
    rig.close();
  }

  /** The others leave node 0 out, and it does not notice. */
  private void replaceOwner() {
    rig.show(1, 1, 2);
    rig.show(2, 1, 2);
    Await.until("the heir has the market", () -> rig.api(1).metric("stoa_markets_open") == 1);
  }

  private AtomicBoolean loseOnce(Predicate<Frame> which) {
    var happened = new AtomicBoolean();
    rig.lose(
        envelope ->
            envelope.frames().stream().anyMatch(which) && happened.compareAndSet(false, true));
    return happened;
  }

  private long events(String type) {
    return market.log().stream()
        .filter(line -> Json.tree(line).path("type").asText().equals(type))
        .count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Arrive[", "\"offer\"", "Report[", "\"result\""})
  void aBuyerHearsEachThingOnceWhicheverMessageIsLost(String text) {
    AtomicBoolean lost = loseOnce(frame -> frame.toString().contains(text));
    Wire ann = market.connect();
    for (int step = 1; step <= 2; step++) {
      JsonNode offer = ann.arrive("ann", Wire.newKey()).expect("offer");
      assertThat(ann.answerTruthfully(offer).expect("result").path("step").asInt()).isEqualTo(step);
    }
    assertThat(lost).isTrue();
    assertThat(events("offered")).isEqualTo(2);
  }

  @Test
  void anOfferThatNobodyAskedForIsNotLostEither() {
    Wire ann = rig.api(0).market(ID).connect().arrive("ann", Wire.newKey());
    ann.expect("offer");
    Wire bob = market.connect().arrive("bob", Wire.newKey());
    bob.expect("waiting");
    AtomicBoolean lost = loseOnce(Frame.Told.class::isInstance);
    ann.choose(1, null).expect("result");
    assertThat(bob.expect("offer").path("step").asInt()).isEqualTo(2);
    assertThat(lost).isTrue();
  }

  @Test
  void buyersKeepTheirPlacesWhenTheMarketMovesAndOneWhoLeftStaysAway() {
    Wire ann = market.connect().arrive("ann", Wire.newKey());
    ann.expect("offer");
    Wire gone = market.connect().arrive("gone", Wire.newKey());
    gone.expect("waiting");
    gone.send("{'type': 'leave'}").expect("left");
    Wire bob = market.connect().arrive("bob", Wire.newKey());
    bob.expect("waiting");
    // A refused arrival must not replace the key by which the visit is taken up again.
    assertThat(bob.arrive("bob", Wire.newKey()).error()).isEqualTo("out_of_turn");
    replaceOwner();
    ann.choose(1, null).expect("result");
    JsonNode second = bob.choose(bob.expect("offer").path("step").asInt(), null).expect("result");
    assertThat(bob.choose(2, null).expect("result")).isEqualTo(second);
    assertThat(events("queued")).isEqualTo(2);
    assertThat(events("offered")).isEqualTo(2);
  }

  @Test
  void aRetryDoesNotHandAVisitBackToAnOlderConnection() {
    String key = Wire.newKey();
    Wire older = market.connect().arrive("ann", key);
    older.expect("offer");
    Await.pause(5);
    Wire newer = rig.api(0).market(ID).connect().arrive("ann", key);
    newer.expect("offer");
    loseOnce(Frame.Ask.class::isInstance);
    market.status();
    assertThat(older.error()).isEqualTo("superseded");
    newer.choose(1, null).expect("result");
  }

  @Test
  void aStaleOwnerIsFencedOutByTheJournal() {
    String key = Wire.newKey();
    Wire atStale = rig.api(0).market(ID).connect().arrive("ann", key);
    JsonNode offer = atStale.expect("offer");
    replaceOwner();
    Wire atHeir = market.connect().arrive("ann", key);
    assertThat(atHeir.expect("offer").path("prices")).isEqualTo(offer.path("prices"));
    JsonNode passed = atHeir.choose(1, null).expect("result");
    assertThat(atStale.report(1, "{}").expect("result")).isEqualTo(passed);
    assertThat(rig.api(0).metric("stoa_cluster_retries_total")).isPositive();
    assertThat(events("settled")).isEqualTo(1);
  }

  @Test
  void aQuietOwnerFindsOutWhatARivalDid() {
    replaceOwner();
    market.post("/close", "").ok();

    Await.until("the old owner sees the close", rig.api(0).market(ID)::closed);
  }

  @Test
  void aBuyerWhoHangsUpIsPassedOver() {
    Wire ann = market.connect().arrive("ann", Wire.newKey());
    ann.expect("offer");
    try (Wire bob = market.connect()) {
      bob.arrive("bob", Wire.newKey()).expect("waiting");
    }
    Await.until("bob's node notices", () -> market.api().metric("stoa_connections") == 1);
    ann.choose(1, null).expect("result");
    assertThat(ann.arrive("ann", Wire.newKey()).expect("offer").path("step").asInt()).isEqualTo(2);
  }

  @Test
  void refusalsComeThroughAsTheyAre() {
    assertThat(market.post("/advance", "{'step': 99}").error()).isEqualTo("400 bad_request");
    assertThat(market.api().market(Rig.id(1, 0)).get("").error()).isEqualTo("404 not_found");
  }

  @Test
  void tradeIsSoundWhileMessagesAreLostAndOwnersDisagree() {
    var random = new Random(8);
    try (var crowd = new Crowd(rig.apis())) {
      crowd.join(Rig.id(0, 2), 0, 1, 2);

      rig.lose(envelope -> random.nextInt(30) == 0);
      crowd.awaitTrade(".*");
      rig.show(2, 1, 2);
      crowd.awaitTrade(".*");
      rig.show(2, 0, 1, 2);
      rig.lose(envelope -> false);
      crowd.finishAndCheck();
    }
  }
}
