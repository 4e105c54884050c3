package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.BundledFiles;

class AwkwardMarketsTest extends WithServer {
  private static final String SURE = "{'types': [{'probability': 1, 'values': {'a': 10}}]}";

  /**
   * Trades a market to its close. Rescaling moves a sale's chance between steps and keeps its
   * total, so a sure sale is sure under {@code pivotal} too.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          no buyers | {'id': 'a'} | "" | 0 | 0
          no items | "" | {'repeat': 2, 'types': []} | 0 | 0
          supply 0 | {'id': 'a', 'supply': 0} | SURE | 0 | 0
          all values 0 | {'id': 'a'} | {'types': [{'probability': 1, 'values': {'a': 0}}]} | 0 | 0
          probability 0 | {'id': 'a'} | {'types': [{'probability': 0, 'values': {'a': 10}}]} | 0 | 0
          probability 1 | {'id': 'a'} | SURE | 1 | 10
          thirds | {'id': 'a'} | {'types': [THIRD, THIRD, THIRD]} | 1 | 10
          identical items | {'id': 'a'}, {'id': 'b'} | {'repeat': 2, 'types': [{'probability': 1, 'values': {'a': 10, 'b': 10}}]} | 2 | 20
          three want one | {'id': 'a'} | SURE, SURE, SURE | 1 | 10
          a remote fortune | {'id': 'a'} | SURE, {'types': [{'probability': 1e-9, 'values': {'a': 1e9}}]} | 1 | 10
          a floor | {'id': 'a', 'floor': 4} | SURE | 1 | 6
          a floor at the value | {'id': 'a', 'floor': 10} | SURE | 0 | 0
          """)
  void givesTheRightAnswer(String name, String items, String buyers, int sold, double welfare) {
    String scenario =
        "{'items': ["
            + items
            + "], 'buyers': ["
            + buyers
                .replace("SURE", SURE)
                .replace("THIRD", "{'probability': '1/3', 'values': {'a': 10}}")
            + "]}";
    for (String mechanism : List.of("pivotal-unscaled", "greedy", "pivotal", "auto")) {
      Api.Market market =
          api.open(
              "'deal': true, 'seed': 1, 'mechanism': '" + mechanism + "', 'scenario': " + scenario);
      market.trade();
      JsonNode status = market.status();
      assertThat(status.path("upperBound").asDouble()).isCloseTo(welfare, within(1e-6));
      assertThat(status.path("sold").asInt()).as(mechanism).isEqualTo(sold);
      assertThat(status.path("welfare").asDouble()).isEqualTo(welfare);
      assertThat(market.audit().ledger().closed()).isTrue();
    }
  }

  @Test
  void aBuyerWhoseValueEqualsThePricePasses() {
    TestSocket connection = api.open("'scenario': 'hotel-night'").connect();
    JsonNode prices = connection.arrive("ann", key("ann")).expect("offer").path("prices");
    assertThat(prices).isNotEmpty();
    assertThat(connection.report(1, prices).expect("result").path("reason").asText())
        .isEqualTo("passed");
  }

  @Test
  void aStepTooWideToPriceOnTheEventLoopTradesAllTheSame() {
    List<String> items =
        IntStream.range(0, 120).mapToObj(item -> "{'id': 'i" + item + "'}").toList();
    String values =
        IntStream.range(0, 120)
            .mapToObj(item -> "'i" + item + "': " + (item + 1))
            .collect(Collectors.joining(", "));
    Api.Market market =
        api.open(
            "'deal': true, 'seed': 1, 'mechanism': 'pivotal-unscaled', 'scenario': {'items': "
                + items
                + ", 'buyers': [{'repeat': 2, 'types': [{'probability': 1, 'values': {"
                + values
                + "}}]}]}");
    assertThat(market.trade())
        .extracting(result -> result.path("item").asText())
        .containsExactlyInAnyOrder("i119", "i118");
    assertThat(market.audit().offers()).isEqualTo(2);
  }

  static List<String> presets() {
    return BundledFiles.MECHANISMS.names();
  }

  @ParameterizedTest
  @MethodSource("presets")
  void everyPresetRunsAMarketThatReplays(String preset) {
    Api.Market market =
        api.open(
            "'scenario': 'seven-eighths', 'deal': true, 'seed': 2, 'mechanism': '" + preset + "'");
    assertThat(market.trade()).hasSize(3);
    assertThat(market.audit().offers()).isEqualTo(3);
    market.get("/steps/2").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pivotal-discard", "independent"})
  void unitsAreWithdrawnAlsoAtStepsThatNobodyComesTo(String preset) {
    int withdrawnUnseen = 0;
    for (int seed = 0; seed < 5; seed++) {
      Api.Market market =
          api.open(
              "'scenario': 'bernoulli', 'deal': true, 'seed': "
                  + seed
                  + ", 'mechanism': '"
                  + preset
                  + "'");
      withdrawnUnseen += sum(market.post("/advance", "{'step': 15}").json().path("withdrawn"));
      market.trade();
      JsonNode status = market.status();
      assertThat(
              sum(status.path("stock"))
                  + sum(status.path("withdrawn"))
                  + status.path("sold").asInt())
          .isEqualTo(8);
      assertThat(market.audit().offers()).isEqualTo(6);
    }
    assertThat(withdrawnUnseen).isPositive();
  }

  private static int sum(JsonNode units) {
    return units.valueStream().mapToInt(JsonNode::asInt).sum();
  }
}
