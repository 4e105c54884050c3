package stoa.internal.net.server;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** A buyer who trades without end in a small market, while a test strains the same server. */
public final class Bystander implements AutoCloseable {
  private static final String MARKET =
      """
      'mechanism': 'greedy', 'deadlineMs': 600000, 'scenario': {
        'items': [{'id': 'a'}],
        'buyers': [{'repeat': 10000, 'types': [{'probability': 0.5, 'values': {}}]}]}\
      """;

  private final AtomicInteger turns = new AtomicInteger();
  private final CompletableFuture<Void> trading;
  private volatile boolean stopped;

  public Bystander(Api api, String id) {
    Api.Market market = api.open(MARKET + ", 'id': '" + id + "'");
    trading = CompletableFuture.runAsync(() -> trade(market), job -> new Thread(job).start());
    awaitTrade();
  }

  private void trade(Api.Market market) {
    try (TestSocket socket = market.connect()) {
      while (!stopped) {
        int step = socket.arrive("ann", TestSocket.newKey()).expect("offer").path("step").asInt();
        socket.choose(step, null).expect("result");
        turns.incrementAndGet();
        Await.pause(20);
      }
    }
  }

  /** Waits for five more turns. Any error, or the loss of the connection, fails it. */
  public void awaitTrade() {
    int target = turns.get() + 5;
    Await.until("the bystander trades", () -> turns.get() >= target || trading.isDone());
    trading.getNow(null);
  }

  @Override
  public void close() {
    stopped = true;
    Await.result(trading);
  }
}
