package stoa.internal.files;

import java.io.IOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Money;

/** Writes CSV in which a user's text stays text. */
public final class Csv {
  private final CSVPrinter printer;

  public Csv(Appendable out, String... header) throws IOException {
    printer = new CSVPrinter(out, CSVFormat.RFC4180);
    printer.printRecord((Object[]) header);
  }

  public void row(@Nullable Object... cells) throws IOException {
    for (Object cell : cells) {
      printer.print(
          cell instanceof String text
              ? inert(text)
              : cell instanceof Double number ? Money.decimal(number).toPlainString() : cell);
    }
    printer.println();
  }

  /** A spreadsheet would run a cell that starts like a formula; an apostrophe stops it. */
  private static String inert(String text) {
    return text.matches("(?s)([\\t\\r\\n]|\\s*[=+\\-@]).*") ? "'" + text : text;
  }
}
