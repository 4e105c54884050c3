package stoa.internal.lab.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import stoa.internal.files.TextSource;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

class AirlineFileTest {
  private static final String PROBLEM =
      """
      # periods
      2
      2
      1 0 3
      0 2 4
      2
      1 0 0 24.0
      1 2 1 212.0
      0\t[ 1 0 0 ]\t0.5\t[ 1 2 1 ]\t0.0\t
      1\t[ 1 0 0 ]\t2.5E-1\t[ 1 2 1 ]\t0.75\t
      """;

  @Test
  void aTripBetweenSpokesIsABundleOfTwoFlights() {
    Scenario scenario = AirlineFile.read(TextSource.of("problem", PROBLEM));
    assertThat(scenario.items()).containsExactly(new Item("1-0", 3), new Item("0-2", 4));
    assertThat(scenario.buyerAt(1).types())
        .containsExactly(new BuyerType("1-0-0", 0.5, Amounts.of(0, 24)));
    assertThat(scenario.buyerAt(2).types().get(1))
        .isEqualTo(new BuyerType("1-2-1", 0.75, BuyerValues.of(Bundle.of(0, 1), 212)));
  }

  @Test
  void aFaultIsNamedWithItsLine() {
    Map.of(
            "0 2 4",
            "problem:5: expected a flight",
            "212.0",
            "problem:8: expected an itinerary",
            "0.75",
            "problem:10: expected period 1")
        .forEach(
            (text, message) ->
                assertThatThrownBy(
                        () ->
                            AirlineFile.read(
                                TextSource.of("problem", PROBLEM.replace(text, text + " 1"))))
                    .hasMessageContaining(message));
    assertThatThrownBy(
            () -> AirlineFile.read(TextSource.of("problem", PROBLEM.replace("0 2 4", "0 3 4"))))
        .hasMessageContaining("problem:8: there is no flight \"0-2\"");
    assertThatThrownBy(() -> AirlineFile.read(TextSource.of("problem", "2\n")))
        .hasMessageContaining("before it is whole");
  }
}
