package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;

/** When a server reads its journal, and when it has no need to. */
class JournalReadsTest {
  private final Journal store = new MemoryJournal();
  private final Journal journal = mock(Journal.class, delegatesTo(store));

  private void verifyNoLogWasRead() {
    verify(journal, never()).read(any(), anyLong(), anyInt());
    verify(journal, never()).lines(any());
  }

  @Test
  void aLookUpThatFoundNothingDoesNotAnswerTheOpeningThatCameAfterIt() {
    var looked = new CompletableFuture<Void>();
    var slowDisk = new CompletableFuture<Void>();
    doAnswer(
            call -> {
              var found = store.header("late");
              return looked.complete(null) ? slowDisk.thenCompose(spun -> found) : found;
            })
        .when(journal)
        .header("late");
    try (var server = new TestServer(journal)) {
      Api api = server.api();
      var info =
          CompletableFuture.supplyAsync(
              () -> api.market("late").get("/info"), job -> new Thread(job).start());
      Await.result(looked);
      var opening =
          CompletableFuture.supplyAsync(
              () -> api.open(WithServer.SHOP + ", 'id': 'late'"), job -> new Thread(job).start());
      Await.until("it is written", () -> TestServer.logged().contains("market late opened"));
      slowDisk.complete(null);
      assertThat(Await.result(info).error()).isEqualTo("404 not_found");
      WithServer.offered(Await.result(opening), "ann");
    }
  }

  @Test
  void theInfoOfAClosedMarketReadsNoLog() {
    ObjectNode open;
    try (var server = new TestServer(store)) {
      Api.Market market =
          server.api().open(WithServer.SHOP + ", 'id': 'm', 'seed': 7, 'stepMs': 9000");
      open = (ObjectNode) market.get("/info").ok().json();
      market.post("/close", "").ok();
    }
    try (var server = new TestServer(journal)) {
      for (int repeat = 0; repeat < 2; repeat++) {
        assertThat(server.api().market("m").get("/info").json())
            .isEqualTo(open.put("status", "closed"));
      }
      verifyNoLogWasRead();
    }
  }

  @Test
  void watchersReadNothingAfterTheClose() {
    try (var server = new TestServer(journal)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket early = watch(market, "");
      market.post("/close", "").ok();
      early.expect("stopped");
      early.expect("closed");
      watch(market, "?from=3").expect("closed");
      clearInvocations(journal);
      watch(market, "");
      watch(market, "?from=99");
      Await.pause(200);
      verifyNoLogWasRead();
    }
  }

  private static TestSocket watch(Api.Market market, String query) {
    var socket =
        new TestSocket(
            market.api(), market.path() + "/watch" + query, "Authorization", "Bearer " + Api.TOKEN);
    socket.expect("snapshot");
    return socket;
  }

  @Test
  void marketsThatAreReadBackShareOnePricingWithThoseOpenedLater() {
    String fields = "'scenario': 'three-types', 'deal': true";
    double one;
    try (var server = new TestServer(store)) {
      server.api().open(fields);
      one = server.api().metric("stoa_markets_bytes");
    }
    StoredMarkets.add(store, "m", 50, fields);
    try (var server = new TestServer(store)) {
      StoredMarkets.awaitReady(server.api());
      assertThat(server.api().metric("stoa_markets_open")).isEqualTo(51);
      Api.Market later = server.api().open(fields);
      assertThat(server.api().metric("stoa_markets_bytes")).isPositive().isEqualTo(one);
      assertThat(later.trade()).hasSize(14);
      assertThat(server.api().market("m7").trade()).hasSize(14);
      assertThat(server.api().market("m7").audit().offers()).isEqualTo(14);
    }
  }
}
