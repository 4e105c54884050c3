package stoa.internal.trading.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.draws.Secret;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;

/** What every journal must do. Each store's test extends this. */
public abstract class JournalContract {
  protected static final Journal.Header HEADER =
      new Journal.Header(new Secret("seed:7", "salt"), "fingerprint");
  private static final Journal.Summary SUMMARY =
      new Journal.Summary("{\"full\":1}", "{\"brief\":1}");

  protected Journal journal;

  /** Opens the store: an empty one at a test's first call, and the same one after that. */
  protected abstract Journal open();

  @BeforeEach
  void openJournal() {
    journal = open();
  }

  @AfterEach
  void closeJournal() {
    journal.close();
  }

  protected static Journal.Batch opening(String market) {
    return new Journal.Batch(market, 1, List.of("opened"), HEADER, null);
  }

  protected static Journal.Batch lines(String market, long first, String... lines) {
    return new Journal.Batch(market, first, List.of(lines), null, null);
  }

  protected void write(Journal.Batch... batches) {
    for (Journal.Batch batch : batches) {
      Await.result(journal.append(batch));
    }
  }

  protected List<String> log(String market) {
    var log = new ArrayList<String>();
    journal.lines(market).forEach(log::add);
    return log;
  }

  private void assertConflict(Journal.Batch batch) {
    assertThatThrownBy(() -> write(batch)).hasCauseInstanceOf(Journal.Conflict.class);
  }

  @Test
  void keysAreKeptUntilTheyAreEnded() {
    var shop = new AccessKey("shop é", "1", AccessKey.Scope.ORDERS, "m", 5);
    var desk = new AccessKey("desk", "2", AccessKey.Scope.READ, null, 1L << 41);
    assertThat(journal.addKey(shop).join()).isTrue();
    assertThat(journal.addKey(desk).join()).isTrue();
    assertThat(journal.addKey(new AccessKey("desk", "3", AccessKey.Scope.OPERATE, null, 7)).join())
        .isFalse();
    journal.close();
    journal = open();
    assertThat(journal.keys().join()).containsExactly(shop, desk);
    assertThat(journal.findKey("2").join()).contains(desk);
    assertThat(journal.deleteKey("desk").join()).isTrue();
    assertThat(journal.deleteKey("desk").join()).isFalse();
    assertThat(journal.findKey("2").join()).isEmpty();
  }

  @Test
  void aCheckpointIsReplacedAndGoesWithItsMarket() {
    write(opening("m"));
    journal.saveCheckpoint("m", "salt", new byte[] {1}).join();
    journal.saveCheckpoint("m", "salt", new byte[] {0, -1}).join();
    journal.saveCheckpoint("m", "an earlier market's", new byte[] {3}).join();
    assertThat(journal.checkpoint("m").join().orElseThrow()).containsExactly(0, -1);
    journal.delete("m").join();
    journal.saveCheckpoint("m", "salt", new byte[] {4}).join();
    write(opening("m"));
    assertThat(journal.checkpoint("m").join()).isEmpty();
  }

  @Test
  void onlyAClosedMarketHasASummary() {
    journal.append(new Journal.Batch("m", 1, List.of("first"), HEADER, null)).join();
    assertThat(journal.summary("m", true).join()).isEmpty();
    assertThat(journal.summary("other", false).join()).isEmpty();
    journal.append(new Journal.Batch("m", 2, List.of("last"), null, SUMMARY)).join();
    assertThat(journal.summary("m", true).join()).contains(SUMMARY.brief());
    assertThat(journal.summary("m", false).join()).contains(SUMMARY.full());
  }

  @Test
  void startsEmpty() {
    assertThat(journal.list().join()).isEmpty();
    assertThat(journal.openMarkets().join()).isEmpty();
    assertThat(journal.header("a").join()).isEmpty();
    assertThat(log("a")).isEmpty();
  }

  @Test
  void readsBackAnyStretchOfOneMarket() {
    write(
        opening("a"),
        opening("b"),
        lines("a", 2, "2", "3"),
        lines("b", 2, "other"),
        lines("a", 4, "4"));
    assertThat(journal.header("a").join()).contains(HEADER);
    assertThat(journal.read("a", 2, 2).join()).containsExactly("2", "3");
    assertThat(journal.read("a", 3, 100).join()).containsExactly("3", "4");
    assertThat(journal.read("a", 5, 100).join()).isEmpty();
    assertThat(journal.read("a", 999_999_999_999_999L, 100).join()).isEmpty();
  }

  @Test
  void keepsTextExactly() {
    String[] lines = {
      "'); DROP TABLE events; --",
      "{\"b\": 1.0,  \"a\": \"\\u0000\"}",
      "é 市場 🏛 $1 ?",
      "x".repeat(3 << 20)
    };
    write(opening("a"), lines("a", 2, lines));
    assertThat(journal.read("a", 2, 10).join()).containsExactly(lines);
  }

  @Test
  void keepsAnySeed() {
    var header = new Journal.Header(new Secret("seed:é'\\u0000", "salt"), "fingerprint");
    write(new Journal.Batch("a", 1, List.of("opened"), header, null));
    assertThat(journal.header("a").join()).contains(header);
  }

  @Test
  void readsALongLogInOrder() {
    String[] lines =
        IntStream.rangeClosed(2, 4000).mapToObj(String::valueOf).toArray(String[]::new);
    write(opening("a"), lines("a", 2, lines));
    assertThat(log("a").subList(1, 4000)).isEqualTo(List.of(lines));
  }

  @Test
  void listsMarketsOldestFirstWithSummariesOnceClosed() {
    write(
        opening("z"),
        opening("a"),
        opening("A"),
        new Journal.Batch("z", 2, List.of("closed"), null, SUMMARY));
    assertThat(journal.list().join())
        .containsExactly(
            new Journal.Listing("z", SUMMARY),
            new Journal.Listing("a", null),
            new Journal.Listing("A", null));
    assertThat(journal.openMarkets().join()).containsExactlyInAnyOrder("a", "A");
  }

  @Test
  void refusesAnIdThatIsTaken() {
    write(opening("a"));
    assertConflict(
        new Journal.Batch(
            "a",
            1,
            List.of("rival"),
            new Journal.Header(new Secret("other", "other"), "other"),
            null));
    assertThat(journal.header("a").join()).contains(HEADER);
    assertThat(log("a")).containsExactly("opened");
  }

  @Test
  void aStaleWriterCannotAddToADeletedMarketOrToItsSuccessor() {
    write(opening("a"), new Journal.Batch("a", 2, List.of("own"), null, null, "salt"));
    Await.result(journal.delete("a"));
    var stale = new Journal.Batch("a", 3, List.of("stale"), null, SUMMARY, "salt");
    assertConflict(stale);
    var successor = new Journal.Header(new Secret("other", "other"), "other");
    write(new Journal.Batch("a", 1, List.of("1", "2"), successor, null));
    assertConflict(stale);
    assertThat(log("a")).containsExactly("1", "2");
    assertThat(journal.openMarkets().join()).containsExactly("a");
  }

  @Test
  void writesNoneOfABatchWhoseFirstNumberIsTaken() {
    write(opening("a"), lines("a", 2, "first"));
    assertConflict(new Journal.Batch("a", 2, List.of("rival", "closed"), null, SUMMARY));
    assertThat(log("a")).containsExactly("opened", "first");
    assertThat(journal.openMarkets().join()).containsExactly("a");
  }

  @Test
  void ofRivalWritesOneWinsAndOtherMarketsAreUnharmed() {
    List<String> markets = IntStream.range(0, 30).mapToObj(number -> "m" + number).toList();
    markets.forEach(market -> write(opening(market)));
    var outcomes = new HashMap<Journal.Batch, CompletableFuture<Boolean>>();
    for (String market : markets) {
      for (Journal.Batch batch :
          List.of(lines(market, 2, "own"), lines("m0", 2, "from " + market))) {
        outcomes.put(batch, journal.append(batch).handle((done, failure) -> failure == null));
      }
    }
    List<Journal.Batch> written =
        outcomes.keySet().stream().filter(batch -> Await.result(outcomes.get(batch))).toList();
    assertThat(written)
        .extracting(Journal.Batch::market)
        .containsExactlyInAnyOrderElementsOf(markets);
    written.forEach(
        batch -> assertThat(log(batch.market())).containsExactly("opened", batch.lines().get(0)));
  }

  @Test
  void deletesOneMarketWholeAndFreesItsId() {
    String[] many = IntStream.rangeClosed(2, 4500).mapToObj(String::valueOf).toArray(String[]::new);
    write(
        opening("a"),
        opening("b"),
        lines("a", 2, many),
        lines("b", 2, "other"),
        lines("a", 4501, "last"));
    Await.result(journal.delete("a"));
    Await.result(journal.delete("a"));
    assertThat(journal.header("a").join()).isEmpty();
    assertThat(log("a")).isEmpty();
    assertThat(journal.list().join()).containsExactly(new Journal.Listing("b", null));
    write(opening("a"), lines("a", 2, "anew"));
    journal.close();
    journal = open();
    write(lines("a", 3, "more"));
    assertThat(log("a")).containsExactly("opened", "anew", "more");
    assertThat(log("b")).containsExactly("opened", "other");
  }

  @Test
  void holdsEverythingWhenOpenedAgain() {
    write(opening("a"), opening("b"), new Journal.Batch("a", 2, List.of("closed"), null, SUMMARY));
    journal.close();
    journal = open();
    assertThat(log("a")).containsExactly("opened", "closed");
    assertThat(journal.header("b").join()).contains(HEADER);
    assertThat(journal.openMarkets().join()).containsExactly("b");
    assertConflict(opening("b"));
  }

  @Test
  void carriesAMarketAcrossARestart() {
    String key = TestSocket.newKey();
    JsonNode offer;
    try (var server = new TestServer(journal)) {
      Api.Market market =
          server
              .api()
              .open("'id': 'm', 'scenario': 'three-types', 'deal': true, 'deadlineMs': 600000");
      offer = market.connect().arrive("ann", key).expect("offer");
    }
    journal.close();
    journal = open();
    try (var server = new TestServer(journal)) {
      Api.Market market = server.api().market("m");
      TestSocket connection = market.connect();
      JsonNode again = connection.arrive("ann", key).expect("offer");
      assertThat(again.path("prices")).isEqualTo(offer.path("prices"));
      assertThat(again.path("values")).isEqualTo(offer.path("values"));
      connection.answerTruthfully(again).expect("result");
      int steps = market.trade().size() + 1;
      assertThat(market.status().path("steps").asInt()).isEqualTo(steps);
      assertThat(market.audit().offers()).isEqualTo(steps);
      assertThat(market.closed()).isTrue();
    }
  }
}
