package stoa.internal.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NightTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a@2025-07-05              | a, 5 July 2025
          a@2025-07-06 a@2025-07-05 | a, 5 to 7 July 2025
          a@2025-07-30 a@2025-07-31 | a, 30 July to 1 August 2025
          a@2025-12-31 a@2026-01-01 | a, 31 December 2025 to 2 January 2026
          a@2025-07-05 a@2025-07-07 | a, 5 July 2025 + a, 7 July 2025
          a@2025-07-05 bike         | a, 5 July 2025 + bike
          a@2025-02-30              | a@2025-02-30
          """)
  void staysAreSaidFromArrivalToDeparture(String ids, String words) {
    assertThat(Night.describe(List.of(ids.split(" ")))).isEqualTo(words);
  }
}
