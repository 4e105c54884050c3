package stoa.internal.market;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts users' text into messages. */
public final class Names {
  private static final int MOST_LISTED = 30;
  private static final int MOST_QUOTED = 80;

  private Names() {}

  /** The text on one line, with nothing that a terminal or a log would act on. */
  public static String plain(String text) {
    var out = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (Character.isISOControl(c) || reorders) {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  public static String quote(String text) {
    return '"'
        + plain(text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text)
        + '"';
  }

  public static String unknown(String kind, String name, Collection<String> valid) {
    String hint =
        nearest(name, valid).map(near -> " (did you mean " + quote(near) + "?)").orElse("");
    return "unknown "
        + kind
        + " "
        + quote(name)
        + hint
        + "; "
        + (valid.isEmpty() ? "there are none" : "choose from " + list(valid));
  }

  public static String list(Collection<String> names) {
    String first =
        names.stream().limit(MOST_LISTED).map(Names::plain).collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED
        ? first + " and " + (names.size() - MOST_LISTED) + " more"
        : first;
  }

  private static Optional<String> nearest(String name, Collection<String> valid) {
    if (name.length() > MOST_QUOTED) {
      return Optional.empty();
    }
    return valid.stream()
        .limit(1000)
        .filter(other -> near(name, other))
        .min(Comparator.comparingInt(other -> distance(name, other)));
  }

  /** One starts the other, or about a third of the letters differ at most. Dashes do not count. */
  private static boolean near(String name, String other) {
    String typed = name.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
    String known = other.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
    int shorter = Math.min(typed.length(), known.length());
    return (shorter >= 3 && typed.regionMatches(0, known, 0, shorter))
        || distance(typed, known) <= (Math.max(typed.length(), known.length()) + 1) / 3;
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        boolean same = Character.toLowerCase(a.charAt(i)) == Character.toLowerCase(b.charAt(j));
        int best = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j + 1]) + 1);
        diagonal = row[j + 1];
        row[j + 1] = best;
      }
    }
    return row[b.length()];
  }
}
