package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              12           | 12      | 12
              12.5         | 12.5    | NaN
              12,5         | NaN     | 12.5
              1,234        | 1234    | 1.234
              0.123        | 0.123   | NaN
          1.234        | 1.234   | 1234
              1,234.50     | 1234.5  | NaN
              1.234.567,5  | NaN     | 1234567.5
              1 234,50 €   | NaN     | 1234.5
              CHF 1'234.50 | 1234.5  | NaN
              ₹12,34,567   | 1234567 | NaN
              US$ .5       | 0.5     | NaN
              ($3.50)      | -3.5    | NaN
              −3           | -3      | -3
              3-           | -3      | -3
              1.5E+03      | 1500    | NaN
              2e-2         | 0.02    | 0.02
              １２．５      | 12.5    | NaN
              1,23,4       | NaN     | NaN
              12 34        | NaN     | NaN
              1.2.3        | NaN     | NaN
              12abc        | NaN     | NaN
              12k          | NaN     | NaN
              12%          | NaN     | NaN
              12d          | NaN     | NaN
              (12          | NaN     | NaN
              0x10         | NaN     | NaN
              1e999        | NaN     | NaN
              $            | NaN     | NaN
              ,            | NaN     | NaN
          """)
  void readsNumbers(String cell, double withPoint, double withComma) {
    Numbers.Figure figure = Numbers.read(cell);
    assertThat(List.of(figure.withPoint(), figure.withComma()))
        .containsExactly(withPoint, withComma);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2019-03-04 20:21:09                    | MDY | 2019-03-04T20:21:09
          2019-03-04T20:21:09.250Z               | DMY | 2019-03-04T20:21:09.250
          2019-03-04T20:21:09-05:00              | DMY | 2019-03-04T20:21:09
          2019-03-04T20:21+01:00[Europe/Paris]   | DMY | 2019-03-04T20:21
          2019/3/4 8:21 PM EST                   | DMY | 2019-03-04T20:21
          20190304T202109Z                       | DMY | 2019-03-04T20:21:09
          3/4/19 12:05 am                        | MDY | 2019-03-04T00:05
          3/4/2019, 12:05:00 p.m.                | DMY | 2019-04-03T12:05
          19-03-04                               | YMD | 2019-03-04T00:00
          04.03.2019 20.21                       | DMY | 2019-03-04T20:21
          04-Mar-19 20:21                        | MDY | 2019-03-04T20:21
          Monday, March 4th, 2019 at 8pm         | DMY | 2019-03-04T20:00
          Mon Mar  4 20:21:09 2019               | DMY | 2019-03-04T20:21:09
          Mon, 04 Mar 2019 20:21:09 +0100        | DMY | 2019-03-04T20:21:09
          4. März 2019 20:21 Uhr                 | MDY | 2019-03-04T20:21
          4 mars 2019 à 20h21                    | MDY | 2019-03-04T20:21
          2019年3月4日 20:21                      | MDY | 2019-03-04T20:21
          March 2019                             | MDY | 2019-03-01T00:00
          2019-02-29                             | DMY |
          2019-03-04 25:00                       | DMY |
          2019-03-04 13:00 PM                    | DMY |
          13/13/2019                             | DMY |
          about 4 March 2019                     | DMY |
          """)
  void readsDatesAndTimes(String cell, DateOrder order, LocalDateTime expected) {
    DateTimeCell dateTime = DateTimeCell.of(cell);
    LocalDate date = Dates.read(dateTime.date(), order);
    boolean read = date != null && !Double.isNaN(dateTime.seconds());
    assertThat(read ? date.atStartOfDay().plusNanos(Math.round(dateTime.seconds() * 1e9)) : null)
        .isEqualTo(expected);
  }
}
