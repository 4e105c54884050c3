package stoa.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;

class TimesTest {
  @ParameterizedTest
  @CsvSource({
    "12.5,,12.5",
    "-3,,-3",
    "1.0E-4,,0.0001",
    "08:30,,30600",
    "24:00:01.5,,86401.5",
    "2019-03-23 08:30:00,DAY,30600",
    "2019-03-23T08:30+01:00,DAY,30600",
    "2019-03-19T00:01:00Z,WEEK,86460"
  })
  void readsNumbersClockTimesAndTimestamps(String text, Clock clock, double time) {
    assertThat(Times.parse(text, clock)).isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({"2019-03-23T08:30:00,", "8:61,DAY", "NaN,", "1e999,", "2019-02-30T08:00,DAY"})
  void refusesWhatIsNoTime(String text, Clock clock) {
    assertThatThrownBy(() -> Times.parse(text, clock))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("is not a time");
  }
}
