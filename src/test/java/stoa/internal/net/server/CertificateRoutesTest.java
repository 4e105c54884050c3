package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import stoa.internal.testing.Run;

class CertificateRoutesTest extends WithServer {
  private static JsonNode open(String fields) {
    return api.post("/v1/markets", Api.quoted("{" + fields + "}")).ok().json();
  }

  @Test
  void anOpeningWithAutoHasTheGuaranteeAndTheCommandsCertificateEveryTime() {
    String request = "'id': 'auto', 'scenario': 'seven-eighths', 'mechanism': 'auto'";
    JsonNode opening = open(request);
    assertThat(opening.get("guarantee").asDouble()).isCloseTo(0.678, within(1e-9));
    assertThat(opening.at("/certificate/share").asDouble()).isCloseTo(0.875, within(1e-9));
    assertThat(opening.get("certificate"))
        .isEqualTo(Run.stoa("certify", "seven-eighths", "--json").json())
        .isEqualTo(open(request).get("certificate"));
  }

  @Test
  void aShopHasACertificateButNoGuarantee() {
    JsonNode opening = open("'scenario': 'with-supply', 'mode': 'shop'");
    assertThat(opening.at("/certificate/share").asDouble()).isBetween(0.9, 1.0);
    assertThat(opening.has("guarantee")).isFalse();
  }

  @Test
  void anyOpenMarketIsCertifiedOnRequest() {
    Api.Market market = api.open(SHOP);
    assertThat(market.get("/certificate").ok().json().get("atLeast").asDouble())
        .isCloseTo(7.25 + 2 * 11.75, within(1e-9));
    market.post("/close", "").ok();
    assertThat(market.get("/certificate").error()).isEqualTo("409 closed");
  }
}
