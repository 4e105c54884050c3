package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import stoa.internal.files.Json;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestSocket;
import stoa.internal.trading.log.Audit;

/**
 * Buyers who trade through every node, and remember all that they were told. They come back by key
 * when their connection drops or the market is unavailable, and put up with no other error.
 */
final class RecordingBuyers implements AutoCloseable {
  private static final int STEPS = 5000;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CompletableFuture<Void>> buyers = new ArrayList<>();
  private final Map<String, Map<Integer, JsonNode>> offers = new ConcurrentHashMap<>();
  private final Map<String, Map<Integer, JsonNode>> results = new ConcurrentHashMap<>();
  private final Map<String, AtomicInteger> visits = new ConcurrentHashMap<>();
  private final List<Api> nodes;
  private volatile boolean closing;

  RecordingBuyers(List<Api> nodes) {
    this.nodes = nodes;
  }

  /** Opens a market, and sends it a buyer through each of these nodes. */
  void join(String market, int... through) {
    nodes
        .get(0)
        .open(
            "'id': '"
                + market
                + "', 'deal': true, 'deadlineMs': 600000, 'scenario': "
                + scenario(STEPS));
    offers.put(market, new ConcurrentHashMap<>());
    results.put(market, new ConcurrentHashMap<>());
    for (int node : through) {
      String name = market + "@" + node;
      visits.put(name, new AtomicInteger());
      buyers.add(
          CompletableFuture.runAsync(() -> trade(nodes.get(node).market(market), name), threads));
    }
  }

  /** More buyers than units, so that prices depend on the stock. */
  static String scenario(int steps) {
    return "{'items': [{'id': 'a', 'supply': "
        + steps / 4
        + "}, {'id': 'b', 'supply': "
        + steps / 5
        + "}], 'buyers': [{'repeat': "
        + steps
        + ", 'types': [{'probability': 0.3, 'values': {'a': 9, 'b': 4}}, {'probability': 0.6,"
        + " 'values': {'a': 3, 'b': 5}}]}]}";
  }

  private void trade(Api.Market market, String name) {
    String key = TestSocket.newKey();
    while (!closing) {
      TestSocket connection;
      try {
        connection = market.connect();
      } catch (CompletionException down) {
        Await.pause(200);
        continue;
      }
      try (connection) {
        for (String end = visit(connection, market.id(), name, key);
            !end.equals(TestSocket.HUNG_UP);
            end = visit(connection, market.id(), name, key)) {
          if (end.equals("closed")) {
            return;
          }
          visits.get(name).incrementAndGet();
          key = TestSocket.newKey();
          Await.pause(100);
        }
      } catch (CompletionException dropped) {
        Await.pause(200);
      }
    }
  }

  /** Returns the type of the message that ended the visit. */
  private String visit(TestSocket connection, String market, String name, String key) {
    connection.arrive(name, key);
    for (JsonNode offer = null; ; ) {
      JsonNode message = connection.next();
      String type = message.path("type").asText();
      int step = message.path("step").asInt();
      if (type.equals("error")) {
        assertThat(message.path("code").asText())
            .as("%s heard %s", name, message)
            .isEqualTo("unavailable");
        return TestSocket.HUNG_UP;
      }
      if (type.equals("offer")) {
        JsonNode first = offers.get(market).computeIfAbsent(step, unused -> message.path("prices"));
        assertThat(message.path("prices")).as("the offer of step %d", step).isEqualTo(first);
        Await.pause(20);
        if (offer == null) {
          connection.answerTruthfully(message);
        }
        offer = message;
      } else if (type.equals("result")) {
        assertThat(results.get(market).put(step, ((ObjectNode) message).put("buyer", name)))
            .as("an earlier result of step %d", step)
            .isNull();
        return type;
      } else if (!type.equals("waiting")) {
        return type;
      }
    }
  }

  /** Waits until each buyer whose name, MARKET@NODE, matches has made some more visits. */
  void awaitTrade(String pattern) {
    var before = new HashMap<String, Integer>();
    visits.keySet().stream()
        .filter(name -> name.matches(pattern))
        .forEach(name -> before.put(name, visits.get(name).get()));
    assertThat(before).isNotEmpty();
    before.forEach(
        (name, count) ->
            Await.until(
                name + " trades",
                () -> {
                  buyers.stream()
                      .filter(CompletableFuture::isDone)
                      .forEach(CompletableFuture::join);
                  return visits.get(name).get() >= count + 3;
                }));
  }

  /** Lets the markets run to their ends, and holds each log against what the buyers were told. */
  void finishAndCheck() {
    results
        .keySet()
        .forEach(
            market -> {
              int step = nodes.get(0).market(market).status().path("step").asInt();
              assertThat(step).isLessThan(STEPS - 3);
              nodes.get(1).market(market).post("/advance", "{'step': " + (STEPS - 3) + "}").ok();
            });
    buyers.forEach(Await::result);
    results.keySet().forEach(this::check);
  }

  private void check(String id) {
    List<String> log = nodes.get(0).market(id).log();
    nodes.forEach(node -> assertThat(node.market(id).closed()).isTrue());
    Audit audit = nodes.get(nodes.size() - 1).market(id).audit();
    assertThat(audit.offers()).isEqualTo(results.get(id).size());
    var sold = new HashMap<String, Integer>();
    for (JsonNode event : log.stream().map(Json::tree).toList()) {
      int step = event.path("step").asInt();
      JsonNode result = results.get(id).get(step);
      if (event.path("type").asText().equals("offered")) {
        assertThat(event.path("prices")).isEqualTo(offers.get(id).get(step));
        assertThat(event.path("buyer")).isEqualTo(result.path("buyer"));
      } else if (event.path("type").asText().equals("settled")) {
        Stream.of("item", "price", "reason")
            .forEach(field -> assertThat(event.path(field)).isEqualTo(result.path(field)));
        sold.merge(event.path("item").asText(), 1, Integer::sum);
      }
    }
    JsonNode stock = nodes.get(1).market(id).status().path("stock");
    assertThat(stock.path("a").asInt()).isEqualTo(STEPS / 4 - sold.getOrDefault("a", 0));
    assertThat(stock.path("b").asInt()).isEqualTo(STEPS / 5 - sold.getOrDefault("b", 0));
  }

  @Override
  public void close() {
    closing = true;
    threads.shutdownNow();
  }
}
