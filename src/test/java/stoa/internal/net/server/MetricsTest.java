package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private final TestServer server = TestServer.inMemory();
  private final Api api = server.api();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void takingsCountSalesAndRefundsButNoHoldOrRepeat() {
    Api.Market shop = api.open(WithServer.SHOP + ", 'mode': 'shop'");
    String order = "{'id': 'sale', 'items': ['a', 'b'], 'limit': 99}";
    shop.post("/orders", order).ok();
    shop.post("/orders", order).ok();
    shop.post("/orders", "{'id': 'hold', 'items': ['b'], 'limit': 99, 'holdMs': 600000}").ok();
    assertThat(api.metric("stoa_takings_total{mode=\"shop\"}")).isEqualTo(30);
    shop.post("/orders/hold/confirm", "").ok();
    shop.post("/orders/sale/cancel", "").ok();
    WithServer.offered(api.open(WithServer.SHOP), "ann").choose(1, "a").expect("result");
    assertThat(api.metric("stoa_takings_total{mode=\"shop\"}")).isEqualTo(50);
    assertThat(api.metric("stoa_refunds_total{mode=\"shop\"}")).isEqualTo(30);
    assertThat(api.metric("stoa_takings_total{mode=\"turns\"}")).isEqualTo(10);
  }

  @Test
  void refusalsAndLatencyAreCountedWithNoLabelOfAUsers() {
    for (int number = 0; number < 5; number++) {
      api.market("stray" + number).get("/prices");
      api.get("/stray" + number);
    }
    assertThat(WithServer.offered(api.open(WithServer.SHOP), "ann").choose(1, "stray").error())
        .isEqualTo("not_offered");
    assertThat(api.metric("stoa_refusals_total{code=\"not_found\"}")).isEqualTo(10);
    assertThat(api.metric("stoa_refusals_total{code=\"not_offered\"}")).isEqualTo(1);
    assertThat(
            api.metric(
                "stoa_request_seconds_bucket{method=\"GET\",route=\"/v1/markets/:id/prices\",le=\"60.0\"}"))
        .isEqualTo(5);
    assertThat(api.get("/metrics").body()).doesNotContain("stray");
  }
}
