package stoa.internal.lab.spreadsheet;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The text of a cell, as people type it. */
final class Cells {
  /** Stands for a workbook's formula that has no result. */
  static final String UNCALCULATED = "#UNCALCULATED!";

  /** What a spreadsheet shows for a formula that fails, in any language: #REF!, #DIV/0!, #NOM?. */
  private static final Pattern ERROR = Pattern.compile("#[\u00a1\u00bf]?[\\p{Lu}/0_]{3,}[!?]");

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "nat", "null", "none", "nil", "\\n", "-",
          "--", "\u2013", "\u2014", "?", ".", "(blank)", "(null)");
  private static final Pattern AS_TEXT = Pattern.compile("=\"(.*)\"");
  private static final Pattern FILLER = Pattern.compile("[\\s\\p{Z}\\p{Cf}_.-]+");

  private Cells() {}

  /** Without the spaces around it, visible or not, or the formula that keeps it text in Excel. */
  static String clean(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && blank(cell.charAt(start))) {
      start++;
    }
    while (start < end && blank(cell.charAt(end - 1))) {
      end--;
    }
    String text = cell.substring(start, end);
    return text.startsWith("=") ? AS_TEXT.matcher(text).replaceFirst("$1") : text;
  }

  private static boolean blank(char c) {
    return c <= ' '
        || (c >= 0xa0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** With the digits of any script, and East Asian full-width signs, in ASCII. */
  static String inAscii(String cell) {
    if (isAscii(cell)) {
      return cell;
    }
    var narrow = new StringBuilder(cell.length());
    for (int at = 0; at < cell.length(); at++) {
      char c = cell.charAt(at);
      boolean wide = c >= 0xff01 && c <= 0xff5e;
      narrow.append(
          Character.isDigit(c)
              ? (char) ('0' + Character.digit(c, 10))
              : wide ? (char) (c - 0xfee0) : c);
    }
    return narrow.toString();
  }

  private static boolean isAscii(String cell) {
    for (int at = 0; at < cell.length(); at++) {
      if (cell.charAt(at) > 127) {
        return false;
      }
    }
    return true;
  }

  static boolean isDigit(String cell, int at) {
    return at >= 0 && at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9';
  }

  /** Whether a cell is empty, or says so in one of the usual ways. */
  static boolean missing(String cell) {
    return cell.length() < 8
        && !isDigit(cell, 0)
        && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isError(String cell) {
    return cell.startsWith("#") && ERROR.matcher(cell).matches();
  }

  /** One form for a name in any case and spacing, with or without a full stop. */
  static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .replaceAll("\\s+", " ")
        .replaceFirst("(?<=\\p{L})\\.$", "")
        .toLowerCase(Locale.ROOT);
  }

  /** One form for a heading, which may also separate its words in any way. */
  static String foldHeading(String heading) {
    return FILLER.matcher(fold(heading)).replaceAll("");
  }
}
