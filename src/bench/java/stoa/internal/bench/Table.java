package stoa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Markdown table on standard output. Each row is printed as soon as it is measured. */
final class Table implements AutoCloseable {
  private static final MathContext DIGITS = new MathContext(3);

  Table(String title, String... columns) {
    System.out.println("### " + title + "\n");
    print(Stream.of(columns));
    print(Stream.of(columns).map(column -> "---"));
  }

  /** Whole numbers are printed in full, and other numbers to three digits. */
  void row(Object... cells) {
    print(Stream.of(cells).map(Table::cell));
  }

  @Override
  public void close() {
    System.out.println();
  }

  /** A time in the unit that suits it. */
  static String time(double seconds) {
    if (seconds < 1e-3) {
      return number(seconds * 1e6) + " µs";
    }
    return seconds < 1 ? number(seconds * 1e3) + " ms" : number(seconds) + " s";
  }

  static String atLeast(double target, double measured) {
    return "≥ " + number(target) + (measured >= target ? ", met" : ", **missed**");
  }

  static String atMost(double target, double measured) {
    return "≤ " + number(target) + (measured <= target ? ", met" : ", **missed**");
  }

  static String number(double number) {
    if (!Double.isFinite(number)) {
      return String.valueOf(number);
    }
    if (number != 0 && Math.abs(number) < 1e-3) {
      return String.format(Locale.ROOT, "%.1e", number).replace("e-0", "e-");
    }
    BigDecimal rounded = BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  private static String cell(Object cell) {
    if (cell instanceof Integer || cell instanceof Long) {
      return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
    }
    return cell instanceof Double number ? number(number) : cell.toString();
  }

  private static void print(Stream<String> cells) {
    // In UTF-8 whatever the locale, as the tables are pasted into the docs.
    System.out.writeBytes(cells.collect(Collectors.joining(" | ", "| ", " |\n")).getBytes(UTF_8));
    System.out.flush();
  }
}
