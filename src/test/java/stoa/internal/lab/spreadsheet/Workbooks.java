package stoa.internal.lab.spreadsheet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Writes workbooks by hand, so that the reader is not tested against its own library. */
public final class Workbooks {
  /** Positions among the cell styles below. */
  static final int DATE = 1;

  static final int TIME = 2;
  static final int EUROS = 3;
  static final int STAMP = 4;

  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String STYLES =
      """
      <styleSheet><numFmts>
      <numFmt numFmtId="164" formatCode="[Red]0.00 &quot;a day&quot;"/>
      <numFmt numFmtId="165" formatCode="dd/mm/yyyy hh:mm"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="164"/>
      <xf numFmtId="165"/></cellXfs></styleSheet>\
      """;

  private Workbooks() {}

  static String text(String text) {
    return "<c t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
  }

  static String number(Object number, int style) {
    return "<c s=\"" + style + "\"><v>" + number + "</v></c>";
  }

  static String row(int number, String... cells) {
    return "<row r=\"" + number + "\">" + String.join("", cells) + "</row>";
  }

  /** One sheet, with a text cell for each of a plain CSV's. */
  public static byte[] ofText(String csv) throws IOException {
    var sheet = new StringBuilder();
    int number = 1;
    for (String line : csv.lines().toList()) {
      sheet.append(
          row(
              number++,
              Stream.of(line.split(",", -1)).map(Workbooks::text).toArray(String[]::new)));
    }
    return of(false, sheet.toString());
  }

  /** The sheets are called Tab 1, Tab 2 and so on. */
  static byte[] of(boolean from1904, String... sheets) throws IOException {
    return zip(parts(from1904, sheets));
  }

  static Map<String, String> parts(boolean from1904, String... sheets) {
    var parts = new LinkedHashMap<String, String>();
    var list = new StringBuilder();
    var links = new StringBuilder();
    for (int n = 1; n <= sheets.length; n++) {
      parts.put(
          "xl/s" + n + ".xml",
          "<worksheet><sheetData>" + sheets[n - 1] + "</sheetData></worksheet>");
      list.append("<sheet name=\"Tab %1$s\" sheetId=\"%1$s\" r:id=\"r%1$s\"/>".formatted(n));
      links.append("<Relationship Id=\"r%1$s\" Target=\"s%1$s.xml\"/>".formatted(n));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/styles.xml\" ContentType=\""
            + TYPE
            + "styles+xml\"/></Types>");
    parts.put("xl/styles.xml", STYLES);
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        """
        <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
        <workbookPr date1904="%s"/><sheets>%s</sheets></workbook>\
        """
            .formatted(from1904 ? 1 : 0, list));
    return parts;
  }

  /** The parts of a workbook, by name. */
  static Map<String, String> unzip(Path file) throws IOException {
    var parts = new LinkedHashMap<String, String>();
    try (var zip = new ZipFile(file.toFile())) {
      for (ZipEntry part : zip.stream().toList()) {
        parts.put(
            part.getName(),
            new String(zip.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return parts;
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
