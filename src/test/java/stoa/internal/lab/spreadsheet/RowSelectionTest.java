package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;

class RowSelectionTest {
  private static final String ROWS =
      """
      episode,time,item,value,Status
      1,1,a,1,ok
      1,2,a,oops,"Cancelled, late"
      1,3,b,3,No-show
      1,4,b,4,
      1,5,a,5,Not cancelled
      """;

  private static HistoryReader.Result read(String text, boolean dropRepeats, String... where) {
    var selection = new RowSelection(Stream.of(where).map(RowFilter::parse).toList(), dropRepeats);
    return new HistoryReader(
            ColumnRoles.DEFAULT,
            new Dialect(null, null, false),
            selection,
            Supply.parse("1"),
            Substitutes.NONE)
        .read(TextSource.of("h.csv", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          status=OK                         | 1
          status = ok, no-show              | 1 3
          status!="cancelled, late",No-show | 1 4 5
          status=                           | 4
          item=a;time!=2.0                  | 1 5
          """)
  void keepsAndDropsRows(String where, String times) {
    HistoryReader.Result result = read(ROWS, false, where.split(";", -1));
    assertThat(result.history().episodes().get(0).arrivals())
        .extracting(arrival -> String.valueOf((int) arrival.time()))
        .containsExactly(times.split(" "));
    assertThat(Problem.texts(result.notes())).isEmpty();
    assertThat(result.skippedRows()).isZero();
  }

  @Test
  void mistakesInAFilterAreNamed() {
    assertThatThrownBy(() -> read(ROWS, false, "status")).hasMessageStartingWith("--where: ");
    assertThatThrownBy(() -> read(ROWS, false, "state=ok"))
        .hasMessageEndingWith("with --where; it may be \"Status\"");
    assertThatThrownBy(() -> read(ROWS, false, "status=okay"))
        .hasMessageContainingAll(
            "--where leaves out every row", "no row has \"okay\"", "holds \"ok\"");
  }

  @Test
  void warnsOfTheCancelledRowsThatAreLeft() {
    assertThat(Problem.texts(read(ROWS.replace("oops", "2"), false).notes()))
        .singleElement()
        .asString()
        .contains("2 of the rows", "--where 'Status!=\"Cancelled, late\",No-show'");
    assertThat(Problem.texts(read(ROWS, false, "status!=Cancelled, late").notes()))
        .singleElement()
        .asString()
        .endsWith("--where 'Status!=No-show'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          is_canceled        | 0                     | 1                     | --where 'is_canceled!=1'
          Cancellation date  | ``                    | 2025-01-02            | --where 'Cancellation date='
          Nights             | 1                     | 3                     | --start COL --nights Nights
          Check-in,Check-out | 2025-01-02,2025-01-03 | 2025-01-02,2025-01-09 | --start Check-in --end Check-out
          Check-in,Check-out | 02/01/2025,03/01/2025 | 02/01/2025,02/01/2025 |
          Nights             | 1                     | 1                     |
          price per night    | 80                    | 90                    |
          policy             | free cancellation     | non-refundable        |
          """)
  void warnsOnlyOfColumnsThatMatter(String headings, String first, String second, String flag) {
    List<String> notes =
        read(
                "episode,time,item,value,%s\n1,1,a,1,%s\n1,2,a,1,%s\n"
                    .formatted(headings, first, second),
                false)
            .notes()
            .stream()
            .map(Problem::toString)
            .toList();
    assertThat(notes).hasSize(flag == null ? 0 : 1).allMatch(note -> note.endsWith(flag));
  }

  @Test
  void repeatsAreWarnedOfOrDropped() {
    String header = "episode,time,item,value\n";
    String rows =
        IntStream.range(0, 500)
            .mapToObj(n -> n % 23 + "," + n / 23 + ",a,1\n")
            .collect(Collectors.joining());
    assertThat(Problem.texts(read(header + rows + rows, false).notes()))
        .singleElement()
        .asString()
        .contains("500 of the 1000 rows", "line 502", "--drop-repeats");
    assertThat(read(header + rows + rows, true)).isEqualTo(read(header + rows, false));
  }
}
