package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stoa.internal.lab.spreadsheet.Workbooks.DATE;
import static stoa.internal.lab.spreadsheet.Workbooks.EUROS;
import static stoa.internal.lab.spreadsheet.Workbooks.STAMP;
import static stoa.internal.lab.spreadsheet.Workbooks.TIME;
import static stoa.internal.lab.spreadsheet.Workbooks.number;
import static stoa.internal.lab.spreadsheet.Workbooks.row;
import static stoa.internal.lab.spreadsheet.Workbooks.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.History;
import stoa.internal.market.BadInput;
import stoa.internal.market.Progress;

class HistoryFileTest {
  private static final Dialect ANY = new Dialect(null, null, false);
  private static final String CSV =
      "time,item,value\n2025-03-04 09:30,café,1.234\n2025-04-03 17:00,hall,0.3\n";
  private static final String HEADER = row(3, text("Time"), text("Item"), text("Value"));

  @TempDir Path folder;

  private History read(byte[] bytes, String sheet, String time, Dialect dialect)
      throws IOException {
    Path file = Files.write(folder.resolve("h"), bytes);
    TextSource source =
        new HistoryFile(
                1 << 20,
                new Dialect(dialect.decimal(), dialect.dates(), false, null, sheet, null, null))
            .open("h.csv.gz", file, Progress.NONE);
    return new HistoryReader(
            new ColumnRoles("day", time, "item", "value", null, false),
            dialect,
            Supply.parse("1"),
            Substitutes.NONE)
        .read(source)
        .history();
  }

  private History read(byte[] bytes) throws IOException {
    return read(bytes, null, "time", ANY);
  }

  private History expected() throws IOException {
    return read(CSV.getBytes(StandardCharsets.UTF_8));
  }

  private static String sheet(int shift) {
    return row(1, text("Sales, by day"))
        + HEADER
        + row(
            4,
            number(45720.3958333333 - shift, STAMP),
            text("café"),
            number(1.234, EUROS),
            text("a remark\nbeside the table"))
        + row(
            200,
            number(45750.7083333333 - shift, STAMP),
            text("hall"),
            "<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>");
  }

  private static byte[] gzip(String text) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void packedFilesGiveTheHistoryOfTheirCsv() throws IOException {
    assertThat(expected().name()).isEqualTo("h");
    assertThat(read(gzip(CSV))).isEqualTo(expected());
    assertThat(read(Workbooks.of(false, sheet(0)))).isEqualTo(expected());
    assertThat(read(Workbooks.of(true, sheet(1462)))).isEqualTo(expected());
    assertThat(
            read(
                Workbooks.of(false, sheet(0)),
                null,
                "time",
                new Dialect(Dialect.Mark.COMMA, DateOrder.MDY, false)))
        .isEqualTo(expected());
  }

  @Test
  void dateCellsAndTimeCellsJoin() throws IOException {
    String sheet =
        row(1, text("date"), text("at"), text("item"), text("value"))
            + row(2, number(45720, DATE), number(9.5 / 24, TIME), text("café"), number(1.234, 0))
            + row(3, number(45750, DATE), number(17.0 / 24, TIME), text("hall"), number(0.3, 0));
    assertThat(read(Workbooks.of(false, sheet), null, "date+at", ANY)).isEqualTo(expected());
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    byte[] book = Workbooks.of(false, "", sheet(0));
    assertThat(read(book, "tab 2", "time", ANY)).isEqualTo(expected());
    assertThat(read(book, "2", "time", ANY)).isEqualTo(expected());
    assertThatThrownBy(() -> read(book)).hasMessageContainingAll("empty", "--sheet");
    assertThatThrownBy(() -> read(Workbooks.of(false, row(1, text("Cover")), sheet(0))))
        .hasMessageEndingWith("Tab 1, Tab 2 with --sheet");
    assertThatThrownBy(() -> read(book, "3", "time", ANY)).hasMessageContaining("Tab 1, Tab 2");
    assertThatThrownBy(() -> read(gzip(CSV), "1", "time", ANY))
        .hasMessageContaining("--sheet is for");
  }

  @Test
  void anErrorNamesTheRow() throws IOException {
    byte[] book =
        Workbooks.of(
            false,
            sheet(0)
                + row(207, number(45750, DATE), text("hall"), "<c t=\"e\"><v>#DIV/0!</v></c>"));
    assertThatThrownBy(() -> read(book)).hasMessageStartingWith("h.csv.gz:207: \"#DIV/0!\"");
  }

  @Test
  void whatUnpacksPastTheLimitIsRefused() throws IOException {
    String padding = " ".repeat(2 << 20);
    byte[] book = Workbooks.of(false, sheet(0) + padding);
    for (byte[] large : List.of(book, gzip(CSV + padding))) {
      assertThatThrownBy(() -> read(large))
          .hasMessageEndingWith("unpacks to more than the limit of 1 MB");
    }
    int directory = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1000);
    assertThatThrownBy(() -> read(book)).hasMessageContaining("more than it states");
  }

  @Test
  void damagedFilesAreRefused() throws IOException {
    for (byte[] damaged :
        List.of(
            Arrays.copyOf(gzip(CSV), 30),
            Arrays.copyOf(Workbooks.of(false, sheet(0)), 400),
            Workbooks.of(false, HEADER + "<row><c>"))) {
      assertThatThrownBy(() -> read(damaged))
          .isInstanceOf(BadInput.class)
          .hasMessageContainingAll("h.csv.gz: ", "again");
    }
  }
}
