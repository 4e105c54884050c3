package stoa.internal.files;

import java.io.IOException;
import java.math.BigDecimal;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Money;

/** Writes CSV in which a user's text stays text. */
public final class Csv {
  /** With their full-width and small forms, which some spreadsheets read as the plain ones. */
  private static final String FORMULA_SIGNS = "=+-@＝＋－＠﹦﹢﹣﹫−";

  /** Where a spreadsheet that does not split on commas, and so misses the quotes, starts a cell. */
  private static final String OTHER_SEPARATORS = ";\t\r\n";

  private final CSVPrinter printer;

  public Csv(Appendable out, String... header) throws IOException {
    printer = new CSVPrinter(out, CSVFormat.RFC4180);
    row((Object[]) header);
  }

  public void row(@Nullable Object... cells) throws IOException {
    for (Object cell : cells) {
      printer.print(
          cell instanceof String text
              ? inert(text)
              : cell instanceof Double number
                  ? Money.decimal(number).toPlainString()
                  : cell instanceof BigDecimal money ? money.toPlainString() : cell);
    }
    printer.println();
  }

  /** A spreadsheet would run a cell that starts like a formula; an apostrophe stops it. */
  private static String inert(String text) {
    var safe = new StringBuilder(text);
    boolean formulaFollows = false;
    for (int at = text.length() - 1; at >= 0; at--) {
      char c = text.charAt(at);
      if (formulaFollows && OTHER_SEPARATORS.indexOf(c) >= 0) {
        safe.insert(at + 1, '\'');
      }
      formulaFollows = FORMULA_SIGNS.indexOf(c) >= 0 || (formulaFollows && mayBeSkipped(c));
    }
    boolean control = text.startsWith("\t") || text.startsWith("\r") || text.startsWith("\n");
    return (formulaFollows || control ? "'" : "") + safe;
  }

  private static boolean mayBeSkipped(char c) {
    return c <= ' '
        || c == '"'
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
