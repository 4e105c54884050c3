package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Writes a workbook's cells as text that reads back without doubt. */
final class WorkbookCells {
  /** What a spreadsheet shows; the digits after these are left over from binary arithmetic. */
  private static final MathContext SHOWN = new MathContext(15);

  /** The parts of a format that are shown as they stand, and the decimals of a second. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|(?<=s\\]?)[.,]0+");

  private static final Pattern DIGITS = Pattern.compile("[0#?]|general");
  private static final long DAY_MILLIS = 1000L * DateTimeCell.DAY;
  private static final int LAST_DAY = 2_958_465;

  private enum Kind {
    NUMBER,
    DATE,
    TIME
  }

  private final List<String> strings = new ArrayList<>();

  /** By style. */
  private final List<Kind> kinds = new ArrayList<>();

  private final LocalDate dayZero;
  private final char mark;

  /** Dates count from 1904 in old Mac workbooks. */
  WorkbookCells(WorkbookArchive archive, boolean from1904, Dialect dialect)
      throws IOException, XMLStreamException {
    dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    mark = dialect.decimal() == Dialect.Mark.COMMA ? ',' : '.';
    try (XmlPart xml = archive.table("sharedStrings")) {
      while (xml != null && xml.nextWithin(0)) {
        if (xml.name().equals("si")) {
          strings.add(xml.richText());
        }
      }
    }
    try (XmlPart xml = archive.table("styles")) {
      var formats = new HashMap<String, Kind>();
      // Conditional formats and named styles have elements of the same names.
      for (String list = ""; xml != null && xml.nextWithin(0); ) {
        list = xml.depth() == 2 ? xml.name() : list;
        if (list.equals("numFmts") && xml.name().equals("numFmt")) {
          formats.put(xml.attribute("numFmtId"), ofFormat(xml.attribute("formatCode")));
        } else if (list.equals("cellXfs") && xml.name().equals("xf")) {
          kinds.add(formats.computeIfAbsent(xml.attribute("numFmtId"), WorkbookCells::ofBuiltIn));
        }
      }
    }
  }

  /** A cell's text, from its attributes {@code t} and {@code s} and its saved value. */
  String text(String type, String style, String value) {
    if (value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value.strip()));
      case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
      case "", "n" -> number(kindOf(style), value.strip());
      default -> value;
    };
  }

  boolean isPlainNumber(String type, String style) {
    return (type.isEmpty() || type.equals("n")) && kindOf(style) == Kind.NUMBER;
  }

  private Kind kindOf(String style) {
    int position = style.isEmpty() ? 0 : Integer.parseInt(style);
    return position < kinds.size() ? kinds.get(position) : Kind.NUMBER;
  }

  private String number(Kind kind, String value) {
    if (value.length() > 100) {
      return value;
    }
    double days = kind == Kind.NUMBER ? -1 : Double.parseDouble(value);
    if (!(days >= 0 && days <= LAST_DAY)) {
      return plain(new BigDecimal(value)).replace('.', mark);
    }
    long millis = Math.round(days * DAY_MILLIS);
    // A format that shows only the time may hide a date.
    if (days < 1 || (kind == Kind.TIME && days < 41)) {
      return DateTimeCell.clock(millis);
    }
    String date = dayZero.plusDays(millis / DAY_MILLIS).toString();
    return millis % DAY_MILLIS == 0 ? date : date + " " + DateTimeCell.clock(millis % DAY_MILLIS);
  }

  private static String plain(BigDecimal number) {
    if (Math.abs(number.scale()) > 40) {
      return number.toString();
    }
    return (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros().toPlainString();
  }

  /** The numbered formats are those of ECMA-376, part 1, 18.8.30. */
  private static Kind ofBuiltIn(String id) {
    return id.matches("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]")
        ? Kind.DATE
        : id.matches("1[89]|2[01]|4[5-7]") ? Kind.TIME : Kind.NUMBER;
  }

  private static Kind ofFormat(String format) {
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    // A format with a place for digits is a number's, though its currency be USD or CHF.
    if (DIGITS.matcher(codes.split(";", -1)[0]).find()) {
      return Kind.NUMBER;
    }
    if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
      return Kind.DATE;
    }
    return codes.contains("h") || codes.contains("ss") ? Kind.TIME : Kind.NUMBER;
  }
}
