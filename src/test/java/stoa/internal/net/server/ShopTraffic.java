package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import stoa.internal.trading.log.ShopAudit;
import stoa.internal.trading.shop.Order;

/**
 * Racing callers of one shop, who repeat each request at any server until it is answered. The list
 * of servers may change, and while it is empty they wait.
 */
public final class ShopTraffic implements AutoCloseable {
  private static final int SUPPLY = 3;

  private final List<Api> servers;
  private final String id;
  private final List<CompletableFuture<Void>> callers = new ArrayList<>();
  private final Map<String, JsonNode> heard = new ConcurrentHashMap<>();
  private final AtomicInteger added = new AtomicInteger();
  private volatile boolean stopping;

  public ShopTraffic(List<Api> servers, String id) {
    this.servers = servers;
    this.id = id;
    servers
        .get(0)
        .open(
            "'id': '"
                + id
                + "', 'mode': 'shop', 'mechanism': 'forecast', 'scenario': {'items': [{'id': 'a',"
                + " 'supply': "
                + SUPPLY
                + "}], 'buyers': [{'repeat': 20, 'types': [{'probability': 0.5, 'values': {'a':"
                + " 9}}]}]}");
    for (int caller = 0; caller < 4; caller++) {
      int seed = caller;
      callers.add(CompletableFuture.runAsync(() -> call(seed), task -> new Thread(task).start()));
    }
  }

  private void call(int seed) {
    var random = new Random(seed);
    for (int turn = 0; !stopping; turn++) {
      String order = seed + "-" + turn;
      String hold = List.of("", ", 'holdMs': 20", ", 'holdMs': 2000").get(random.nextInt(3));
      Api.Reply reply =
          post(
              "/orders", "{'id': '" + order + "', 'items': ['a'], 'limit': 9" + hold + "}", random);
      if (reply.status() == 201) {
        heard.put(order, reply.json());
        reply =
            post("/orders/" + order + (random.nextBoolean() ? "/confirm" : "/cancel"), "", random);
        if (reply.status() == 200) {
          heard.put(order, reply.json());
        } else {
          assertThat(reply.error()).isEqualTo("409 expired");
        }
      } else {
        assertThat(reply.error()).isIn("409 sold_out", "409 price_changed");
        post("/stock", "{'id': '" + order + "', 'item': 'a', 'change': 1}", random).ok();
        added.incrementAndGet();
      }
    }
  }

  private Api.Reply post(String route, String body, Random random) {
    var reply = new Api.Reply[1];
    Await.until(
        "a server answers",
        () -> {
          List<Api> up = List.copyOf(servers);
          if (up.isEmpty()) {
            return false;
          }
          try {
            reply[0] = up.get(random.nextInt(up.size())).market(id).post(route, body);
            return reply[0].status() != 503;
          } catch (UncheckedIOException down) {
            return false;
          }
        });
    return reply[0];
  }

  /** Waits until some more orders have been taken. */
  public void awaitTrade() {
    awaitOrders(30);
  }

  void awaitOrders(int more) {
    int before = heard.size();
    Await.until(
        "the shop trades",
        () ->
            heard.size() >= before + more || callers.stream().anyMatch(CompletableFuture::isDone));
  }

  /** Closes the shop, and holds its log to all that the callers were told. */
  public void finishAndCheck(Api server) {
    close();
    post("/close", "", new Random(0)).ok();
    var audit = new ShopAudit(server.market(id).log()::forEach);
    assertThat(audit.drawsChecked()).isTrue();
    List<Order> orders = audit.ledger().orders().all();
    assertThat(orders.stream().map(Order::id)).containsExactlyInAnyOrderElementsOf(heard.keySet());
    for (Order order : orders) {
      JsonNode told = heard.get(order.id());
      assertThat(order.price()).isEqualTo(told.path("price").asDouble()).isLessThanOrEqualTo(9);
      assertThat(order.status().name())
          .isEqualToIgnoringCase(told.path("status").asText().replace("held", "expired"));
    }
    long sold =
        heard.values().stream().filter(told -> told.path("status").asText().equals("sold")).count();
    assertThat(audit.ledger().stock().get("a") + sold).isEqualTo(SUPPLY + added.get());
  }

  @Override
  public void close() {
    stopping = true;
    callers.forEach(Await::result);
  }
}
