package stoa.internal.lab.spreadsheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stoa.internal.lab.spreadsheet.Workbooks.number;
import static stoa.internal.lab.spreadsheet.Workbooks.row;
import static stoa.internal.lab.spreadsheet.Workbooks.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.Problem;
import stoa.internal.lab.job.Options;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;

/** Workbooks as spreadsheets and other programs save them, against the CSV of the same sales. */
class WorkbookTest {
  private static final Path EXPORTS = Path.of("src/test/resources/exports");
  private static final String HEADER = row(1, text("started"), text("bike"), text("paid"));
  private static final String WHEN = number(45782.5, Workbooks.STAMP);

  @TempDir Path folder;

  private static PastDemand read(Path file, String... more) {
    return Options.read(
        file,
        Stream.concat(
                Stream.of("episode", "day", "time", "started", "item", "bike", "value", "paid"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private PastDemand read(byte[] bytes) throws IOException {
    return read(Files.write(folder.resolve("h.xlsx"), bytes));
  }

  private static void assertPlain(PastDemand past) {
    PastDemand plain = read(EXPORTS.resolve("plain.csv"));
    assertThat(past.buyers().episodes()).isEqualTo(plain.buyers().episodes());
    assertThat(past.buyers().items()).isEqualTo(plain.buyers().items());
  }

  @ParameterizedTest
  @CsvSource({
    "shared-formula,started",
    "iso-dates,started",
    "currency-format,started",
    "conditional-format,started",
    "merged-days,day+time"
  })
  void readsAsThePlainFileDoes(String name, String time) {
    PastDemand past = read(EXPORTS.resolve(name + ".xlsx"), "time", time);
    assertPlain(past);
    assertThat(past.notes()).isEmpty();
  }

  @Test
  void strictWorkbooksAndOtherNamesOfPartsRead() throws IOException {
    Map<String, String> parts = Workbooks.unzip(EXPORTS.resolve("shared-formula.xlsx"));
    var strict = new LinkedHashMap<>(parts);
    strict.replaceAll(
        (name, xml) ->
            xml.replace(
                    "schemas.openxmlformats.org/spreadsheetml/2006",
                    "purl.oclc.org/ooxml/spreadsheetml")
                .replace(
                    "schemas.openxmlformats.org/officeDocument/2006",
                    "purl.oclc.org/ooxml/officeDocument"));
    assertPlain(read(Workbooks.zip(strict)));

    var renamed = new LinkedHashMap<String, String>();
    parts.forEach((name, xml) -> renamed.put(renamed(name), renamed(xml)));
    assertThat(renamed).containsKey("Book/_rels/main2.xml.rels");
    assertPlain(read(Workbooks.zip(renamed)));
  }

  private static String renamed(String text) {
    return text.replaceAll("\\bxl/", "Book/")
        .replace("workbook.xml", "main2.xml")
        .replace("styles.xml", "looks.xml")
        .replace("sharedStrings.xml", "texts.xml");
  }

  @ParameterizedTest
  @CsvSource({"formulas-not-calculated", "formulas-without-values"})
  void formulasWithNoResultStopItOnlyInAColumnThatIsUsed(String name) {
    Path file = EXPORTS.resolve(name + ".xlsx");
    assertThatThrownBy(() -> read(file, "skip-unreadable", "true"))
        .hasMessageContainingAll(".xlsx:2: ", "\"paid\"", "recalculate it and save it");
  }

  @Test
  void aFormulaWithNoResultBesideTheDataIsNoMatter() throws IOException {
    String sheet = HEADER + row(2, WHEN, text("city"), number(3, 0), "<c><f>1+1</f><v/></c>");
    assertThat(read(Workbooks.of(false, sheet)).buyers().buyers()).isEqualTo(1);
  }

  @Test
  void aFormulasErrorIsNoItem() {
    Path file = EXPORTS.resolve("error-cell.xlsx");
    assertThatThrownBy(() -> read(file))
        .hasMessageContainingAll(":5: \"#REF!\"", "--skip-unreadable");
    assertThat(read(file, "skip-unreadable", "true").buyers().items())
        .extracting(Item::id)
        .containsExactlyInAnyOrder("city", "electric", "cargo");
  }

  @Test
  void hiddenRowsCountWithAWarning() {
    PastDemand past = read(EXPORTS.resolve("filtered.xlsx"));
    assertPlain(past);
    assertThat(Problem.texts(past.notes()))
        .singleElement()
        .asString()
        .startsWith("26 of the sheet's rows are hidden")
        .contains("line 5", "--where");
  }

  @Test
  void aMergedAmountCountsInEachRowWithAWarning() throws IOException {
    Map<String, String> parts =
        Workbooks.parts(
            false, HEADER + row(2, WHEN, text("a"), number(3, 0)) + row(3, WHEN, text("b")));
    parts.compute(
        "xl/s1.xml",
        (name, xml) -> xml.replace("</sheetData>", "</sheetData><mergeCell ref=\"C2:C3\"/>"));
    PastDemand past = read(Workbooks.zip(parts));
    assertThat(past.buyers().buyers()).isEqualTo(2);
    assertThat(past.notes()).extracting(Problem::code).containsExactly("merged_numbers");
  }

  @Test
  void textLosesItsEscapesAndPhoneticHints() throws IOException {
    String runs =
        "<c t=\"inlineStr\"><is><r><t>ci</t></r><r><t>ty</t></r><rPh><t>X</t></rPh></is></c>";
    String sheet =
        HEADER
            + row(2, WHEN, text("city_x000D_"), number(3, 0))
            + row(3, WHEN, runs, number(4, 0))
            + row(4, WHEN, text("a_x005F_x0041_"), number(4, 0));
    assertThat(read(Workbooks.of(false, sheet)).buyers().items())
        .extracting(Item::id)
        .containsExactlyInAnyOrder("city", "a_x0041_");
  }

  @Test
  void aFarColumnOrAHugeCellOrRowIsRefusedBeforeItIsHeld() throws IOException {
    assertThatThrownBy(
            () -> read(Workbooks.of(false, HEADER + row(2, "<c r=\"CZZZZZ2\"><v>1</v></c>"))))
        .hasMessageEndingWith("h.xlsx:2: there are more columns than the limit of 16384");
    String huge = "x".repeat(5 << 20);
    for (String cell : List.of(text(huge), text("x".repeat(40_000)), "<c r=\"" + huge + "\"/>")) {
      assertThatThrownBy(() -> read(Workbooks.of(false, HEADER + row(2, cell))))
          .isInstanceOf(BadInput.class)
          .hasMessageEndingWith("more characters than the limit of 32767");
    }
    for (String top : List.of("", "started,bike,paid\n")) {
      Path gzip = folder.resolve("h.csv.gz");
      try (var out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
        out.write((top + "1,".repeat(2_000_000)).getBytes(UTF_8));
      }
      assertThatThrownBy(() -> read(gzip))
          .hasMessageContaining(
              top.isEmpty() ? ":1: there are more columns" : ":2: this row is longer");
    }
  }

  @Test
  void anEntityIsNotExpanded() throws IOException {
    Map<String, String> parts =
        Workbooks.parts(false, HEADER + row(2, WHEN, text("&e;"), number(3, 0)));
    parts.compute("xl/s1.xml", (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY e \"city\">]>" + xml);
    assertThatThrownBy(() -> read(Workbooks.zip(parts))).hasMessageContaining("cannot be read");
  }
}
