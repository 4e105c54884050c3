package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.draws.Hashes;

class KeysTest extends WithServer {
  private static final String SEED = "the-hidden-seed";

  /** The documented rights, written apart from the server's table. */
  private static final String PUBLIC =
      "GET /(health|ready)|GET .*/:id/(info|prices|buyer|player)|POST .*/:id/(receipt|seat)";

  private static final String TOKEN_ONLY = ".* /v1/keys.*|DELETE /v1/(markets|games)/:id";
  private static final String ONE_ORDER = "POST .*/orders|.* .*/orders/:\\w+.*";
  private static final String NOT_FOR_READERS =
      "GET .*/(opening|events|watch|preview|steps/:step|qr)|GET /v1/(jobs|histories).*";

  private static boolean may(String scope, String route) {
    return route.matches(PUBLIC)
        || switch (scope) {
          case "orders" -> route.matches(ONE_ORDER);
          case "read" ->
              route.startsWith("GET") && !route.matches(NOT_FOR_READERS + "|" + TOKEN_ONLY);
          default -> !route.matches(TOKEN_ONLY);
        };
  }

  /** Every route has a timer from the start, so a new route is tried here without being listed. */
  private static List<String> routes() {
    List<String> routes =
        Pattern.compile("stoa_request_seconds_count\\{method=\"(\\w+)\",route=\"([^\"]+)\"")
            .matcher(api.get("/metrics").body())
            .results()
            .map(found -> found.group(1) + " " + found.group(2))
            .toList();
    assertThat(routes).hasSizeGreaterThan(45).contains("DELETE /v1/keys/:name");
    return routes;
  }

  private static Api withKey(String fields) {
    String name = "'name': 'k" + TestSocket.newKey() + "', ";
    return api.withToken(
        api.post("/v1/keys", "{" + name + fields + "}").ok().json().path("key").asText());
  }

  private static Api.Reply call(Api caller, String route, String market) {
    String[] parts = route.split(" ", 2);
    String path = parts[1].replace(":id", market).replaceAll(":\\w+", "1");
    return caller.call(parts[0], path, HttpRequest.BodyPublishers.noBody());
  }

  @ParameterizedTest
  @ValueSource(strings = {"orders", "read", "operate"})
  void everyRouteAdmitsJustTheScopesThatItShould(String scope) {
    Api everywhere = withKey("'scope': '" + scope + "'");
    Api bound = withKey("'scope': '" + scope + "', 'market': 'mine'");
    for (String route : routes()) {
      boolean ofMarket = route.matches(".* /v1/(markets|games)/:id.*");
      assertAdmitted(call(everywhere, route, "mine"), route, may(scope, route));
      assertAdmitted(
          call(bound, route, "mine"),
          route,
          route.matches(PUBLIC) || (ofMarket && may(scope, route)));
      assertAdmitted(call(bound, route, "mine2"), route, route.matches(PUBLIC));
    }
  }

  private static void assertAdmitted(Api.Reply reply, String route, boolean admitted) {
    if (admitted) {
      assertThat(reply.status()).as(route).isNotIn(401, 403, 500);
    } else {
      assertThat(reply.error()).as(route).isEqualTo("403 forbidden");
    }
  }

  @Test
  void anEndedKeyOpensNoRoute() {
    String secret =
        api.post("/v1/keys", "{'name': 'old desk', 'scope': 'operate'}")
            .ok()
            .json()
            .path("key")
            .asText();
    Api ended = api.withToken(secret);
    Api.Market market = api.open(SHOP);
    TestSocket watcher =
        new TestSocket(api, market.path() + "/watch")
            .send("{'type': 'auth', 'token': '" + secret + "'}");
    watcher.expect("snapshot");
    assertThat(api.get("/v1/keys").body())
        .contains("old desk")
        .doesNotContain(secret, Hashes.of(secret), "null");

    assertThat(call(api, "DELETE /v1/keys/old%20desk", "").status()).isEqualTo(204);
    for (String route : routes()) {
      assertThat(call(ended, route, market.id()).status() == 401)
          .as(route)
          .isEqualTo(!route.matches(PUBLIC));
    }
    offered(market, "ann");
    assertThat(watcher.error()).isEqualTo("unauthorized");
    assertThat(call(api, "DELETE /v1/keys/old%20desk", "").error()).isEqualTo("404 not_found");
    assertThat(TestServer.logged()).contains("key \"old desk\" ended").doesNotContain(secret);
  }

  @Test
  void aReaderLearnsNoSeedOrSeat() {
    String seeded = SHOP + ", 'seed': '" + SEED + "'";
    Api.Market seats = api.open(seeded + ", 'admission': 'seats'");
    Api.Market closed = api.open(seeded);
    closed.post("/close", "").ok();
    List<String> markets =
        List.of(
            seats.id(),
            closed.id(),
            api.open(seeded + ", 'mode': 'shop'").id(),
            TestGame.open(api, seeded + ", 'rounds': 1").id());
    String seat = seats.get("/opening").json().at("/seats/0").asText();
    Api reader = withKey("'scope': 'read'");
    for (String route : routes()) {
      for (String market : markets) {
        assertThat(call(reader, route, market).body()).as(route).doesNotContain(SEED, seat);
      }
    }
    assertThat(reader.market(seats.id()).status())
        .isEqualTo(((ObjectNode) seats.status()).without("seed"));
    assertThat(withKey("'scope': 'operate'").market(seats.id()).get("").body()).contains(SEED);
    assertThat(
            new TestSocket(api, seats.path() + "/watch")
                .send("{'type': 'auth', 'token': '" + reader.token() + "'}")
                .error())
        .isEqualTo("forbidden");
  }

  @Test
  void theLogSaysWhichKeyChangedWhat() {
    api.open(SHOP + ", 'mode': 'shop', 'id': 'inn'");
    String secret =
        api.post("/v1/keys", "{'name': 'till', 'scope': 'orders', 'market': 'inn'}")
            .ok()
            .json()
            .path("key")
            .asText();
    Api.Market shop = api.withToken(secret).market("inn");
    shop.post("/orders", "{'id': 'o-7', 'items': ['a'], 'limit': 99}").ok();
    shop.get("/orders/o-7").ok();
    shop.post("/orders/o-7/cancel", "{}").ok();
    shop.post("/close", "");
    assertThat(TestServer.logged().lines().filter(line -> line.startsWith("key \"till\"")))
        .containsExactly(
            "key \"till\" made: orders, for market inn",
            "key \"till\": POST /v1/markets/inn/orders \"o-7\"",
            "key \"till\": POST /v1/markets/inn/orders/o-7/cancel \"o-7\"");
    assertThat(TestServer.logged()).contains("forbidden: the key \"till\" has the scope orders");
  }

  @Test
  void aKeySendsALargeBodyAndWatchesByHeader() {
    Api operator = withKey("'scope': 'operate'");
    Api.Market market = operator.open(SHOP + " ".repeat(200_000));
    new TestSocket(api, market.path() + "/watch", "Authorization", "Bearer " + operator.token())
        .expect("snapshot");
  }

  @Test
  void aBadRequestMakesNoKey() {
    api.post("/v1/keys", "{'name': 'twice', 'scope': 'read'}").ok();
    String before = api.get("/v1/keys").body();
    assertThat(api.post("/v1/keys", "{'name': 'twice', 'scope': 'operate'}").error())
        .isEqualTo("409 conflict");
    for (String fields :
        List.of(
            "'name': 'a'",
            "'name': 'a', 'scope': 'admin'",
            "'name': '..', 'scope': 'read'",
            "'name': 'a\\u0000', 'scope': 'read'",
            "'name': 'a', 'scope': 'read', 'markets': ['m']",
            "'name': 'a', 'scope': 'read', 'market': ''")) {
      assertThat(api.post("/v1/keys", "{" + fields + "}").error())
          .as(fields)
          .isEqualTo("400 bad_request");
    }
    assertThat(api.get("/v1/keys").body()).isEqualTo(before);
  }
}
