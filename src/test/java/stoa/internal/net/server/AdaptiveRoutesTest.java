package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.trading.log.ShopAudit;

@Tag("external")
class AdaptiveRoutesTest {
  private static final String TERMS =
      "'mechanism': 'adaptive', 'scenario': {'objective': 'revenue', 'items': [{'id': 'a',"
          + " 'supply': 20}], 'buyers': [{'repeat': 60, 'types': [{'probability': 0.3, 'values':"
          + " {'a': 80}}, {'probability': 0.2, 'values': {'a': 120}}]}]}";

  @Test
  void aShopAndAMarketKeepTheirBeliefsAcrossAKillAndReplay(@TempDir Path data) {
    JsonNode belief;
    JsonNode prices;
    JsonNode preview;
    try (var server = ServerProcess.serve(data, 0)) {
      Api.Market shop = server.api().open("'id': 'shop', 'mode': 'shop', " + TERMS);
      JsonNode prior = shop.status().get("belief");
      for (int step = 2; step < 12; step++) {
        shop.post("/advance", "{'step': " + step + "}").ok();
        shop.post("/orders", "{'id': 'o" + step + "', 'items': ['a'], 'limit': 999}").ok();
      }
      shop.post("/orders/o5/cancel", "").ok();
      belief = shop.status().get("belief");
      prices = shop.get("/prices").json().get("prices");
      assertThat(belief.at("/demand/mean").asDouble())
          .isGreaterThan(prior.at("/demand/mean").asDouble());

      Api.Market turns = server.api().open("'id': 'turns', 'deal': true, " + TERMS);
      turns.post("/advance", "{'step': 30}").ok();
      preview = turns.get("/preview").json();
      assertThat(turns.status().at("/belief/demand/high").asDouble()).isLessThan(1);
    }
    try (var server = ServerProcess.serve(data, 0)) {
      Api.Market shop = server.api().market("shop");
      assertThat(shop.status().get("belief")).isEqualTo(belief);
      assertThat(shop.get("/prices").json().get("prices")).isEqualTo(prices);
      shop.post("/orders", "{'id': 'after', 'items': ['a'], 'limit': 999}").ok();
      shop.post("/close", "").ok();
      assertThat(new ShopAudit(shop.log()::forEach).orders().size()).isEqualTo(11);
      assertThat(shop.status().has("belief")).isTrue();

      Api.Market turns = server.api().market("turns");
      assertThat(turns.get("/preview").json()).isEqualTo(preview);
      turns.trade();
      assertThat(turns.audit().offers()).isEqualTo(31);
      assertThat(turns.get("/steps/30").json().at("/reasons/a/price"))
          .isEqualTo(preview.at("/prices/a"));
    }
  }
}
