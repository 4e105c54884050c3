package stoa.internal.net.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Shortage;
import stoa.internal.trading.runtime.Backoff;

/**
 * Simulated traffic for a shop. At each step, buyers drawn from a scenario look at the prices and
 * order what they choose, with the total that they saw as the limit. It blocks its caller.
 */
public final class ShopBots {
  private static final long LOOK_MS = 100;

  /** How often a buyer chooses again when the prices move between its look and its order. */
  private static final int MOST_TRIES = 10;

  private final Client client;
  private final String path;
  private final Bot.Behaviour behaviour;
  private final long patienceMs;
  private final Consumer<Bot.Result> results;

  /** Starts each order's id, so that several runs can share a shop. */
  private final String run = "bot-" + Hashes.random(64);

  private long visits;

  /** Creates it. The client needs the operator's token. */
  public ShopBots(
      Client client,
      String market,
      Bot.Behaviour behaviour,
      long patienceMs,
      Consumer<Bot.Result> results) {
    this.client = client;
    this.path = "/v1/markets/" + market;
    this.behaviour = behaviour;
    this.patienceMs = patienceMs;
    this.results = results;
  }

  /**
   * Trades until the shop closes. A shop with no clock is advanced after each step's buyers.
   *
   * @param given the buyers' odds, spread over the shop's steps; null for those that it opened with
   * @param names of the bots, each of which draws a buyer for every step
   */
  public void trade(@Nullable Scenario given, List<String> names) {
    JsonNode status = ask(HttpMethod.GET, "", "");
    Scenario demand = given != null ? given : openingScenario();
    for (String item : demand.itemIds()) {
      BadInput.unless(status.path("stock").has(item), "the shop has no item " + Names.quote(item));
    }
    boolean timed = status.has("opensAt") || status.has("date");
    long steps = Math.max(1, status.path("steps").asLong());
    int served = (int) ((status.path("step").asInt() - 1L) * demand.steps() / steps);
    for (JsonNode look = look(); !look.has("closed"); look = look()) {
      int step = look.path("step").asInt();
      while (served < Math.min(demand.steps(), (long) step * demand.steps() / steps)) {
        served++;
        UniformRandomProvider draws = Seeds.BUYERS.stream(behaviour.seed(), served);
        for (String name : names) {
          int type = demand.typeAt(served, draws.nextDouble());
          if (type != DemandPeriod.NOBODY
              && !visit(name, demand, demand.buyerAt(served).valuesOf(type))) {
            return;
          }
        }
      }
      if (timed) {
        pause(LOOK_MS);
      } else {
        ask(HttpMethod.POST, "/advance", Json.object(out -> out.put("step", step + 1)));
      }
    }
  }

  private Scenario openingScenario() {
    String first = client.accept(send(HttpMethod.GET, "/events?limit=1", ""));
    return ScenarioReader.read(
        TextSource.of("the shop's log", first), List.of("terms", "scenario"), warning -> {});
  }

  /** Gives false if the shop has closed. */
  private boolean visit(String name, Scenario demand, BuyerValues values) {
    String id = run + "-" + ++visits;
    UniformRandomProvider whims = Seeds.WHIMS.stream(behaviour.seed(), visits);
    for (int tries = 1; ; ) {
      JsonNode look = look();
      if (look.has("closed")) {
        return false;
      }
      JsonNode posted = look.path("prices");
      PriceList prices =
          item -> posted.path(demand.item(item).id()).asDouble(PriceList.NOT_OFFERED);
      pause(behaviour.thinkMs());
      Bundle choice = behaviour.strategy().choose(prices, values, demand.rules().ties(), whims);
      if (choice.size() == 0 || tries > MOST_TRIES) {
        results.accept(
            new Bot.Result(look.path("step").asInt(), name, id, List.of(), 0, 0, "passed"));
        return true;
      }
      List<String> items = demand.ids(choice);
      String order =
          Json.object(
              out ->
                  out.put("id", id)
                      .put("buyer", name)
                      .put("limit", prices.total(choice))
                      .array("items", items, out::value));
      Client.Response answer = send(HttpMethod.POST, "/orders", order);
      switch (answer.errorCode()) {
        case "price_changed", "sold_out" -> tries++;
        // Or it has yet to open, which the next look tells apart.
        case "closed" -> pause(LOOK_MS);
        default -> {
          JsonNode sold = Json.tree(client.accept(answer));
          results.accept(
              new Bot.Result(
                  sold.path("step").asInt(),
                  name,
                  id,
                  items,
                  sold.path("price").asDouble(),
                  values.worth(choice),
                  "bought"));
          return true;
        }
      }
    }
  }

  private JsonNode look() {
    return ask(HttpMethod.GET, "/prices", "");
  }

  private JsonNode ask(HttpMethod method, String route, String body) {
    return Json.tree(client.accept(send(method, route, body)));
  }

  /** Every request here is safe to repeat, so it is sent again while the server is away. */
  private Client.Response send(HttpMethod method, String route, String body) {
    for (var backoff = new Backoff(50, 2000); ; pause(backoff.nextMs())) {
      try {
        Client.Response answer = client.send(method, path + route, body);
        if (answer.status() != 503 || backoff.failingMs() >= patienceMs) {
          return answer;
        }
      } catch (Shortage unreachable) {
        if (backoff.failingMs() >= patienceMs) {
          throw unreachable;
        }
      }
    }
  }

  private void pause(long ms) {
    if (ms > 0) {
      client.vertx().timer(ms).await();
    }
  }
}
