package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNullElse;

import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers as people write them: with thousands separators, currencies or accountants' brackets. */
final class Numbers {
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}(?:"
          + " ?[A-Z]{2,3})?|[A-Za-z]{3}|(?i:kr|fr|rs|z\u0142|k\u010d|ft|r)\\.?|[\u5186\u5143])";
  private static final Pattern FORMATTED =
      Pattern.compile(
          "'?(?<sign>[-+\u2212\u2013(]?)\\h*(?<before>"
              + CURRENCY
              + ")?\\h*(?<inner>[-\u2212(]?)\\h*"
              + "(?<digits>[\\d.,](?:[\\d.,'\u2019_\\h]*[\\d.,])?(?:[eE][-+]?\\d{1,3})?)"
              + "\\h*(?<after>"
              + CURRENCY
              + ")?\\h*(?<end>[-)]?)");
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");

  /** Loaded on first use, since most files name no currency. */
  private static final class Currencies {
    static final Set<String> CODES =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
  }

  /** A cell's number under each decimal mark, NaN where it has none, and its currency or "". */
  record Figure(double withPoint, double withComma, String currency) {
    static final Figure NONE = new Figure(Double.NaN, Double.NaN, "");
  }

  private Numbers() {}

  /** Groups are of three digits, or of two before the last as in India. */
  private static Pattern digits(String mark, String otherMark) {
    String grouped =
        "[1-9]\\d{0,2}(?<gap>[%s'\u2019_\\h])(?:(?:\\d{3}\\k<gap>)*|(?:\\d\\d\\k<gap>)+)\\d{3}";
    String number = "(?=%1$s?\\d)(?:\\d*|%2$s)(?:%1$s\\d*)?(?:[eE][-+]?\\d+)?";
    return Pattern.compile(number.formatted(mark, grouped.formatted(otherMark)));
  }

  static Figure read(String cell) {
    // Most cells are bare numbers or timestamps, and the patterns are slow.
    int dash = cell.indexOf('-');
    if (cell.indexOf(':') >= 0
        || cell.indexOf('/') >= 0
        || (Cells.isDigit(cell, dash - 1) && Cells.isDigit(cell, dash + 1))) {
      return Figure.NONE;
    }
    int point = cell.indexOf('.');
    if (isBare(cell, point) && (point < 0 || point != cell.length() - 4)) {
      double number = Double.parseDouble(cell);
      return new Figure(number, point < 0 ? number : Double.NaN, "");
    }
    return formatted(cell);
  }

  private static boolean isBare(String cell, int point) {
    for (int at = 0; at < cell.length(); at++) {
      if (at != point && (cell.charAt(at) < '0' || cell.charAt(at) > '9')) {
        return false;
      }
    }
    return point != 0 && !cell.isEmpty() && cell.length() <= 64;
  }

  private static Figure formatted(String cell) {
    Matcher parts = FORMATTED.matcher(Cells.inAscii(cell));
    if (cell.length() > 64 || !parts.matches()) {
      return Figure.NONE;
    }
    String currency =
        requireNonNullElse(parts.group("before"), requireNonNullElse(parts.group("after"), ""));
    String signs = parts.group("sign") + parts.group("inner") + parts.group("end");
    boolean negative =
        signs.equals("()") || (signs.length() == 1 && "-\u2212\u2013".contains(signs));
    boolean word = currency.length() == 3 && currency.chars().allMatch(Character::isLetter);
    if ((word && !Currencies.CODES.contains(currency.toUpperCase(Locale.ROOT)))
        || !(negative || signs.isEmpty() || signs.equals("+"))) {
      return Figure.NONE;
    }
    String digits = parts.group("digits");
    int sign = negative ? -1 : 1;
    return new Figure(
        sign * parse(digits, WITH_POINT, '.') + 0.0,
        sign * parse(digits, WITH_COMMA, ',') + 0.0,
        currency.toUpperCase(Locale.ROOT));
  }

  private static double parse(String digits, Pattern form, char mark) {
    if (!form.matcher(digits).matches()) {
      return Double.NaN;
    }
    var bare = new StringBuilder(digits.length());
    for (int at = 0; at < digits.length(); at++) {
      char c = digits.charAt(at);
      if (c == mark) {
        bare.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-') {
        bare.append(c);
      }
    }
    double number = Double.parseDouble(bare.toString());
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
