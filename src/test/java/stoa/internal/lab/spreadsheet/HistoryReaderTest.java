package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.History;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.Item;

class HistoryReaderTest {
  private static final Dialect ANY_DIALECT = new Dialect(null, null, false);
  private static final String CLEAN =
      """
      when,room,paid,remark
      2025-03-04 09:30:00,café,1250.50,a
      2025-03-04 09:30:00,café,80.00,b
      2025-03-04 09:30:00,hall,70.25,c
      2025-03-04 17:00:00,hall,2000.00,d
      2025-03-21 08:15:00,café,99.99,e
      """;
  private static final ColumnRoles DAYS =
      new ColumnRoles("day", "when", "room", "paid", null, false);

  private static HistoryReader.Result read(TextSource source, ColumnRoles roles, Dialect dialect) {
    return new HistoryReader(roles, dialect, Supply.parse("2"), Substitutes.NONE).read(source);
  }

  private static HistoryReader.Result read(String text) {
    return read(TextSource.of("h.csv", text), DAYS, ANY_DIALECT);
  }

  private static History plain(String rows, String supply, String substitutes) {
    Substitutes rules =
        Substitutes.read(TextSource.of("s.csv", "wanted,offered,share\n" + substitutes));
    return new HistoryReader(ColumnRoles.DEFAULT, ANY_DIALECT, Supply.parse(supply), rules)
        .read(TextSource.of("h.csv", "episode,time,item,value,buyer\n" + rows))
        .history();
  }

  @Test
  void readsTheCleanFile() {
    History history = read(CLEAN).history();
    assertThat(history.items()).containsExactly(new Item("café", 2), new Item("hall", 2));
    assertThat(history.clock()).isEqualTo(Clock.DAY);
    assertThat(history.episodes())
        .extracting(Episode::name)
        .containsExactly("2025-03-04", "2025-03-21");
    assertThat(history.episodes().get(0).arrivals())
        .endsWith(new Arrival(61200, Amounts.of(1, 2000)))
        .contains(new Arrival(34200, Amounts.of(0, 1250.5)), new Arrival(34200, Amounts.of(0, 80)))
        .hasSize(4);
    assertThat(Problem.texts(read(CLEAN).notes())).isEmpty();
  }

  static Stream<String> forms() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    List<String> lines = new ArrayList<>(CLEAN.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    return Stream.of(
        european,
        european
            .replace("1250,50", "1.250,50 €")
            .replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3.$2.$1"),
        "sep=;\n" + european,
        CLEAN.replace(',', '\t').replace("\ta\n", "\t\n"),
        CLEAN.replace("1250.50", "\"$1,250.50\"").replace("80.00", "$80"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r").strip(),
        "\"Bookings\" for March, all rooms\n,,,\n\n"
            + CLEAN
            + "\nTotal,,3500.74,\nExported by the desk\n",
        CLEAN.replace("when,room,paid", " When , ROOM\u00a0,Paid (€)"),
        CLEAN.replace(",", " , ").replace(",a", ",\"two\nlines, \"\"quoted\"\"\""),
        CLEAN.replace("d\n2025", "d\nwhen,room,paid,remark\n2025"),
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$2/$3/$1").replace("17:00:00", "5:00 PM"),
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1"),
        CLEAN
            .replace("2025-03-04 09:30:00", "45720.39583333")
            .replace("2025-03-04 17:00:00", "45720.70833333")
            .replace("2025-03-21 08:15:00", "45737.34375"),
        CLEAN
            .replace("2025-03-04 09:30:00", "1741080600")
            .replace("2025-03-04 17:00:00", "1741107600")
            .replace("2025-03-21 08:15:00", "1742544900"),
        CLEAN.replace("café,80", "CAFE\u0301,80"),
        CLEAN.replace("é", "e\u0301").replace("hall,70", "hall.,70"),
        "```csv\n"
            + CLEAN.replace("remark\n", "remark\nlocal time,,EUR,\n---,---,---,---\n")
            + "```\n",
        String.join("\n", lines));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanResult(String text) {
    assertThat(read(text).history()).isEqualTo(read(CLEAN).history());
    assertThat(read(text).skippedRows()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,\ufeff",
    "UTF-16LE,\ufeff",
    "UTF-16BE,\ufeff",
    "UTF-16LE,''",
    "windows-1252,''"
  })
  void everyEncodingGivesTheCleanResult(String charset, String mark) {
    TextSource source = TextSource.of("h.csv", (mark + CLEAN).getBytes(Charset.forName(charset)));
    assertThat(read(source, DAYS, ANY_DIALECT).history()).isEqualTo(read(CLEAN).history());
  }

  @Test
  void anAmbiguousDateNamesTheFlagThatSettlesIt() {
    String text = "when,room,paid\n03/03/2025 10:00,a,1\n03/04/2025 10:00,a,1\n";
    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("h.csv:3:", "03/04/2025", "--dates dmy or --dates mdy");
    assertThat(
            read(TextSource.of("h.csv", text), DAYS, new Dialect(null, DateOrder.DMY, false))
                .history()
                .last(1)
                .get(0)
                .name())
        .isEqualTo("2025-04-03");
    assertThat(
            read(TextSource.of("h.csv", text), DAYS, new Dialect(null, DateOrder.MDY, false))
                .history()
                .last(1)
                .get(0)
                .name())
        .isEqualTo("2025-03-04");
  }

  @Test
  void anAmbiguousNumberNamesTheFlagThatSettlesIt() {
    String text = "when;room;paid\n2025-03-04;a;950\n2025-03-05;a;1.250\n";
    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("h.csv:3:", "1.250", "--decimal point or --decimal comma");
    History history =
        read(TextSource.of("h.csv", text), DAYS, new Dialect(Dialect.Mark.COMMA, null, false))
            .history();
    assertThat(history.last(1).get(0).arrivals())
        .containsExactly(new Arrival(0, Amounts.of(0, 1250)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          paid,            | cost,       | h.csv:1: there is no column "paid"; the columns are when, room, cost, remark; name one with --value
          remark           | paid        | h.csv:1: 2 columns are called "paid"
          70.25            | 7O.25       | h.csv:4: "7O.25" in column "paid" is not a number
          70.25            | "70,25"     | h.csv:4: "70,25" in column "paid" is not a number such as 1,234.50
          70.25            | 1,070.25    | h.csv:4: this row has 5 cells and the header 4
          70.25            | "70.25      | h.csv:4: a quoted cell in this row does not end
          70.25            | 1e16        | h.csv:4: the value is above the limit
          2025-03-21       | 2025-02-30  | h.csv:6: "2025-02-30 08:15:00" in column "when" is not a date
          """)
  void badInputNamesItsLine(String sound, String broken, String message) {
    assertThatThrownBy(() -> read(CLEAN.replace(sound, broken)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void linesCountTitlesBlanksAndWrappedCells() {
    String text = "Title\r\n\r\n" + CLEAN.replace(",a\n", ",\"x\ny\"\n\n").replace("70.25", "oops");
    assertThatThrownBy(() -> read(text)).hasMessageStartingWith("h.csv:8: ");
  }

  @Test
  void refusesMixedCurrencies() {
    assertThatThrownBy(() -> read(CLEAN.replace("80.00", "$80").replace("99.99", "€99")))
        .hasMessageContainingAll("h.csv:6:", "line 3", "currency");
  }

  @Test
  void skippedRowsAreCountedWithTheirCauses() {
    String text =
        CLEAN.replace("80.00", "n/a").replace("70.25", "oops").replace("2000.00", "(20.00)");
    HistoryReader.Result result =
        read(TextSource.of("h.csv", text), DAYS, new Dialect(null, null, true));
    assertThat(result.history().buyers()).isEqualTo(2);
    assertThat(result.skippedRows()).isEqualTo(3);
    assertThat(Problem.texts(result.notes()))
        .containsExactly(
            "skipped 1 row with no paid: line 3",
            "skipped 1 row with an unreadable paid: line 4",
            "skipped 1 row with a negative paid: line 5");
  }

  @Test
  void weeksStartOnMonday() {
    History history =
        read(
                TextSource.of("h.csv", CLEAN),
                new ColumnRoles("week", "when", "room", "paid", null, false),
                ANY_DIALECT)
            .history();
    assertThat(history.episodes())
        .extracting(Episode::name)
        .containsExactly("2025-03-03", "2025-03-17");
    assertThat(history.last(1).get(0).arrivals().get(0).time()).isEqualTo(4 * 86400 + 8.25 * 3600);
  }

  @Test
  void aColumnCalledDayIsUsedWhenTimesHaveNoDates() {
    History history =
        read("day,when,room,paid\n2,08:30,a,1\n1,9:00 pm,a,1\nTotal,2,all,2\n").history();
    assertThat(history.episodes())
        .extracting(episode -> episode.arrivals().get(0).time())
        .containsExactly(21 * 3600.0, 8.5 * 3600);
  }

  @ParameterizedTest
  @CsvSource({
    "10,9,9 10",
    "run-10,run-9,run-9 run-10",
    "R10,R9,R9 R10",
    "Jan 2025,Feb 2024,2024-02-01 2025-01-01",
    "1.0,1,1",
    "b,A,A b",
    "13/01/2025,14/12/2024,2024-12-14 2025-01-13"
  })
  void episodesSortAsPeopleWouldSortThem(String first, String second, String names) {
    History history = plain(first + ",1,a,1\n" + second + ",1,a,1\n", "1", "");
    assertThat(history.episodes()).extracting(Episode::name).containsExactly(names.split(" "));
  }

  @Test
  void codesAmongNumbersAreEpisodesButErrorsAreNot() {
    String rows = "10,1,a,1\n3,1,a,1\n3b,1,a,1\n";
    assertThat(plain(rows, "1", "").episodes())
        .extracting(Episode::name)
        .containsExactly("3", "3b", "10");
    assertThatThrownBy(() -> plain(rows.replace("3b", "#REF!"), "1", ""))
        .hasMessageStartingWith("h.csv:4: \"#REF!\"");
  }

  @Test
  void aBuyersRowsAreOneArrival() {
    History history =
        plain("1,5,a,10,ann\n1,4,b,8,ann\n1,6,a,3,\n1,7,a,4,\n2,1,a,9,ann\n", "a=1,b=1", "");
    assertThat(history.episodes().get(0).arrivals())
        .containsExactly(
            new Arrival(4, Amounts.of(Map.of(0, 10.0, 1, 8.0))),
            new Arrival(6, Amounts.of(0, 3)),
            new Arrival(7, Amounts.of(0, 4)));
    assertThat(history.buyers()).isEqualTo(4);
  }

  @Test
  void substitutesAddValuesButDoNotChainOrOverrule() {
    History history =
        plain("1,1,a,10.1,\n1,2,a,10,bo\n1,2,b,2,bo\n", "a=1,b=1,c=1", "A,b,70%\nb,c,\"0,5\"\n");
    assertThat(history.episodes().get(0).arrivals())
        .extracting(Arrival::values)
        .containsExactly(
            Amounts.of(Map.of(0, 10.1, 1, 7.07)), Amounts.of(Map.of(0, 10.0, 1, 2.0, 2, 1.0)));
    assertThatThrownBy(() -> plain("1,1,a,1\n", "1", "a,b,80\n"))
        .hasMessageContainingAll("s.csv:2:", "80%");
    assertThatThrownBy(() -> plain("1,1,a,1\n", "1", "a,b,1\na,b,0.5\n"))
        .hasMessageContainingAll("s.csv:3:", "another share");
  }

  @Test
  void supplyNamesItemsInAnyCaseAndTheRestHaveNone() {
    assertThat(plain("1,1,\"sea, view\",1\n1,2,hut,1\n1,3,NA,1\n", "Sea, View=3,NA=1", "").items())
        .containsExactly(new Item("Sea, View", 3), new Item("NA", 1), new Item("hut", 0));
    assertThat(plain("1,1,a,1\n1,1,A,1\n", "a=1,A=2", "").episodes().get(0).arrivals())
        .extracting(arrival -> arrival.values().item(0))
        .containsExactlyInAnyOrder(0, 1);
    assertThatThrownBy(() -> plain("1,1,hut,1\n", "hat=1", ""))
        .hasMessageContaining("the items are hut");
    for (String broken :
        List.of("a=-1", "a=1.5", "a=1,b", "a=1,a=2", "many", "=3", "a=1000001", "")) {
      assertThatThrownBy(() -> Supply.parse(broken))
          .isInstanceOf(BadInput.class)
          .hasMessageStartingWith("--supply");
    }
  }

  @Test
  @Tag("external")
  void damagedFilesAreFittedOrRefused() {
    List<String> forms = forms().toList();
    String odd = "\",;\t\n\r0159.-:/ e$(#\u0000é";
    int fitted = 0;
    for (int seed = 0; seed < 4000; seed++) {
      var random = new SplittableRandom(seed);
      var text = new StringBuilder(forms.get(random.nextInt(forms.size())));
      for (int left = random.nextInt(1, 4); left > 0; left--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(odd.charAt(random.nextInt(odd.length())))
                .repeat(random.nextInt(3) * random.nextInt(1, 6)));
      }
      try {
        History history =
            read(
                    TextSource.of("h.csv", text.toString()),
                    DAYS,
                    new Dialect(null, null, seed % 2 == 0))
                .history();
        assertThat(Fitter.DEFAULT.fit(history).steps()).isPositive();
        fitted++;
      } catch (BadInput e) {
        assertThat(e.getMessage()).as("seed %d", seed).startsWith("h.csv");
      }
    }
    assertThat(fitted).isBetween(500, 3900);
  }
}
