package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.Json;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestSocket;

/** What buyers see when messages between nodes are lost, and when nodes disagree. */
class BuyerForwarderTest {
  private static final String ID = TestCluster.id(0, 1);

  private final TestCluster cluster = new TestCluster();
  private final Api.Market market =
      cluster
          .api(2)
          .open(
              "'id': '" + ID + "', 'scenario': 'three-types', 'deal': true, 'deadlineMs': 600000");

  @AfterEach
  void stop() {
    cluster.close();
  }

  /** The others leave node 0 out, and it does not notice. */
  private void replaceOwner() {
    cluster.show(1, 1, 2);
    cluster.show(2, 1, 2);
    Await.until("the heir has the market", () -> cluster.api(1).metric("stoa_markets_open") == 1);
  }

  private AtomicBoolean loseOnce(Predicate<Frame> which) {
    var happened = new AtomicBoolean();
    cluster.lose(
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
  @ValueSource(strings = {"Arrive[", "Offer[", "Report[", "Result["})
  void aBuyerHearsEachThingOnceWhicheverMessageIsLost(String text) {
    AtomicBoolean lost = loseOnce(frame -> frame.toString().contains(text));
    TestSocket ann = market.connect();
    for (int step = 1; step <= 2; step++) {
      JsonNode offer = ann.arrive("ann", TestSocket.newKey()).expect("offer");
      assertThat(ann.answerTruthfully(offer).expect("result").path("step").asInt()).isEqualTo(step);
    }
    assertThat(lost).isTrue();
    assertThat(events("offered")).isEqualTo(2);
  }

  @Test
  void anOfferThatNobodyAskedForIsNotLostEither() {
    TestSocket ann = cluster.api(0).market(ID).connect().arrive("ann", TestSocket.newKey());
    ann.expect("offer");
    TestSocket bob = market.connect().arrive("bob", TestSocket.newKey());
    bob.expect("waiting");
    AtomicBoolean lost = loseOnce(Frame.Told.class::isInstance);
    ann.choose(1, null).expect("result");
    assertThat(bob.expect("offer").path("step").asInt()).isEqualTo(2);
    assertThat(lost).isTrue();
  }

  @Test
  void buyersKeepTheirPlacesWhenTheMarketMovesAndOneWhoLeftStaysAway() {
    TestSocket ann = market.connect().arrive("ann", TestSocket.newKey());
    ann.expect("offer");
    TestSocket gone = market.connect().arrive("gone", TestSocket.newKey());
    gone.expect("waiting");
    gone.send("{'type': 'leave'}").expect("left");
    TestSocket bob = market.connect().arrive("bob", TestSocket.newKey());
    bob.expect("waiting");
    // A refused arrival must not replace the key by which the visit is taken up again.
    assertThat(bob.arrive("bob", TestSocket.newKey()).error()).isEqualTo("out_of_turn");
    replaceOwner();
    ann.choose(1, null).expect("result");
    JsonNode second = bob.choose(bob.expect("offer").path("step").asInt(), null).expect("result");
    assertThat(bob.choose(2, null).expect("result")).isEqualTo(second);
    assertThat(events("queued")).isEqualTo(2);
    assertThat(events("offered")).isEqualTo(2);
  }

  @Test
  void aRetryDoesNotHandAVisitBackToAnOlderConnection() {
    String key = TestSocket.newKey();
    TestSocket older = market.connect().arrive("ann", key);
    older.expect("offer");
    Await.pause(5);
    TestSocket newer = cluster.api(0).market(ID).connect().arrive("ann", key);
    newer.expect("offer");
    loseOnce(Frame.Ask.class::isInstance);
    market.status();
    assertThat(older.error()).isEqualTo("superseded");
    newer.choose(1, null).expect("result");
  }

  @Test
  void aStaleOwnerIsFencedOutByTheJournal() {
    String key = TestSocket.newKey();
    TestSocket atStale = cluster.api(0).market(ID).connect().arrive("ann", key);
    JsonNode offer = atStale.expect("offer");
    replaceOwner();
    TestSocket atHeir = market.connect().arrive("ann", key);
    assertThat(atHeir.expect("offer").path("prices")).isEqualTo(offer.path("prices"));
    JsonNode passed = atHeir.choose(1, null).expect("result");
    assertThat(atStale.report(1, "{}").expect("result")).isEqualTo(passed);
    assertThat(cluster.api(0).metric("stoa_cluster_retries_total")).isPositive();
    assertThat(events("settled")).isEqualTo(1);
  }

  @Test
  void aQuietOwnerFindsOutWhatARivalDid() {
    replaceOwner();
    market.post("/close", "").ok();

    Await.until("the old owner sees the close", cluster.api(0).market(ID)::closed);
  }

  @Test
  void aBuyerWhoHangsUpIsPassedOver() {
    TestSocket ann = market.connect().arrive("ann", TestSocket.newKey());
    ann.expect("offer");
    try (TestSocket bob = market.connect()) {
      bob.arrive("bob", TestSocket.newKey()).expect("waiting");
    }
    Await.until("bob's node notices", () -> market.api().metric("stoa_connections") == 1);
    ann.choose(1, null).expect("result");
    assertThat(ann.arrive("ann", TestSocket.newKey()).expect("offer").path("step").asInt())
        .isEqualTo(2);
  }

  @Test
  void refusalsComeThroughAsTheyAre() {
    assertThat(market.post("/advance", "{'step': 99}").error()).isEqualTo("400 bad_request");
    assertThat(market.api().market(TestCluster.id(1, 0)).get("").error())
        .isEqualTo("404 not_found");
  }

  @Test
  @Tag("external")
  void tradeIsSoundWhileMessagesAreLostAndOwnersDisagree() {
    var random = new Random(8);
    try (var recorded = new RecordingBuyers(cluster.apis())) {
      recorded.join(TestCluster.id(0, 2), 0, 1, 2);

      cluster.lose(envelope -> random.nextInt(30) == 0);
      recorded.awaitTrade(".*");
      cluster.show(2, 1, 2);
      recorded.awaitTrade(".*");
      cluster.show(2, 0, 1, 2);
      cluster.lose(envelope -> false);
      recorded.finishAndCheck();
    }
  }
}
