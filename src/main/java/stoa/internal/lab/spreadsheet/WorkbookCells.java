package stoa.internal.lab.spreadsheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a workbook's cells as text that reads back without doubt. */
final class WorkbookCells {
  /** What a spreadsheet shows; the digits after these are left over from binary arithmetic. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");
  private static final long DAY_MILLIS = 1000L * DateTimeCell.DAY;
  private static final int LAST_DAY = 2_958_465;

  private enum Kind {
    NUMBER,
    DATE,
    TIME
  }

  private final Map<Integer, Kind> kinds = new HashMap<>();
  private final LocalDateTime dayZero;
  private final char mark;

  WorkbookCells(boolean from1904, Dialect dialect) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    mark = dialect.decimal() == Dialect.Mark.COMMA ? ',' : '.';
  }

  String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      // On one line, so that an error's line is the row's number.
      return cell.getText().replace('\n', ' ').replace('\r', ' ');
    }
    Integer format = cell.getDataFormatId();
    Kind kind =
        format == null
            ? Kind.NUMBER
            : kinds.computeIfAbsent(format, id -> kind(id, cell.getDataFormatString()));
    double days = number.doubleValue();
    if (kind == Kind.NUMBER || days < 0 || days > LAST_DAY) {
      return plain(number).replace('.', mark);
    }
    long millis = Math.round(days * DAY_MILLIS);
    // A format that shows only the time may hide a date.
    if (days < 1 || (kind == Kind.TIME && days < 41)) {
      return DateTimeCell.clock(millis);
    }
    String date = dayZero.plusDays(millis / DAY_MILLIS).toLocalDate().toString();
    return millis % DAY_MILLIS == 0 ? date : date + " " + DateTimeCell.clock(millis % DAY_MILLIS);
  }

  private static String plain(BigDecimal number) {
    if (Math.abs(number.scale()) > 40) {
      return number.toString();
    }
    return (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros().toPlainString();
  }

  /** The numbered formats are those of ECMA-376, part 1, 18.8.30. */
  private static Kind kind(int id, @Nullable String format) {
    if (format == null) {
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Kind.DATE : Kind.NUMBER;
    }
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
      return Kind.DATE;
    }
    return codes.contains("h") || codes.contains("ss") ? Kind.TIME : Kind.NUMBER;
  }
}
