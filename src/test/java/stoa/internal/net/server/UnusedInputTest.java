package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnusedInputTest extends WithServer {
  private static Api.Market shopWithAnOrder() {
    Api.Market shop = api.open(SHOP + ", 'mode': 'shop'");
    shop.post("/orders", "{'id': 'o', 'items': ['b'], 'limit': 99, 'holdMs': 600000}").ok();
    return shop;
  }

  @Test
  void aFieldThatARouteCannotHonourChangesNothing() {
    Api.Market shop = shopWithAnOrder();
    List<String> before = shop.log();
    for (String route : List.of("/orders/o/cancel", "/orders/o/confirm", "/close")) {
      Api.Reply reply = shop.post(route, "{'items': ['b']}");
      assertThat(reply.error()).isEqualTo("400 bad_request");
      assertThat(reply.body()).contains("items", "nothing was changed");
      assertThat(shop.post(route, "items=b").status()).isEqualTo(400);
      assertThat(shop.post(route + "?items=b", "").status()).isEqualTo(400);
    }
    assertThat(shop.log()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "{}", "{ }\n", "null"})
  void anEmptyBodyIsNoBody(String body) {
    assertThat(shopWithAnOrder().post("/orders/o/cancel", body).ok().body()).contains("cancelled");
  }

  @Test
  void aParameterIsReadOrRefused() {
    Api.Market shop = shopWithAnOrder();
    assertThat(shop.get("/orders?stauts=sold").body()).contains("did you mean", "status");
    assertThat(shop.get("/orders?status=sold&status=held").body()).contains("twice");
    assertThat(shop.get("?brief=yes").body()).contains("true or false");
    assertThat(shop.get("/prices?item=a&item=b&_=17").ok().json().path("total").asInt())
        .isEqualTo(30);
    api.get("/health?probe=1").ok();
  }
}
