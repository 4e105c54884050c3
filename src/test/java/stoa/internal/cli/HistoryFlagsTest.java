package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.testing.Run;

class HistoryFlagsTest {
  private static Run fit(String file, String... flags) {
    return Run.stoa(
        Stream.concat(
                Stream.of("fit", "src/test/resources/histories/" + file, "--supply=2"),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void aZoneGivesTheFitOfLocalTimes() {
    assertThat(
            fit("offsets-mixed.csv", "--episode=day", "--zone=America/Los_Angeles")
                .json()
                .get("buyers"))
        .isEqualTo(fit("offsets-local.csv", "--episode=day").json().get("buyers"));
    assertThat(fit("offsets-mixed.csv", "--episode=day").refusal()).contains("--zone");
    assertThat(fit("offsets-mixed.csv", "--zone=Pacific").refusal())
        .contains("\"Pacific\" is not a time zone");
  }

  @Test
  void bookingDatesShowAsDaysAhead() {
    Run run =
        fit(
            "stays-listing-site.csv",
            "--episode=Start date",
            "--time=Booked",
            "--item=Listing",
            "--value=Earnings",
            "--where=Status!=Canceled by guest");
    assertThat(run.err())
        .contains("Fitted 75 buyers", " days ahead", "--start 'Start date' --end 'End date'")
        .doesNotContain("cancelled")
        .doesNotContainPattern(" -\\d{5}");
  }
}
