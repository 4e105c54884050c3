package stoa.internal.lab.spreadsheet;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as people write them. */
final class Dates {
  /** Those whose names of months and weekdays are known without a {@link DateFormat}. */
  static final List<String> LANGUAGES =
      List.of("en", "de", "de-AT", "fr", "fr-CA", "es", "it", "pt", "nl");

  private static final Pattern PART = Pattern.compile("(\\d+)(?:st|nd|rd|th|er)?|(\\p{L}+)");
  private static final Pattern COMPACT = Pattern.compile("(19|20)\\d{6}T?");
  private static final Pattern MONTH = Pattern.compile("\\d\\d?/(19|20)\\d\\d");
  private static final Pattern NUMBER = Pattern.compile("[\\d,.\\h]*,[\\d,.\\h]*");
  private static final Set<String> FILLERS =
      Set.of(
          "t", "of", "at", "de", "del", "\u00e0s", "om", "um", "\u00e0", "\u5e74", "\u6708",
          "\u65e5", "\ub144", "\uc6d4", "\uc77c", "utc", "gmt", "tues", "thur", "thurs");

  /** Loaded on first use: the languages take a while, and most dates are digits alone. */
  private static final class Words {
    /** Windows has two short forms that the JDK's locale data lack. */
    static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9, "mrz", 3));

    static final Set<String> WEEKDAYS = new HashSet<>();

    static {
      for (String language : LANGUAGES) {
        for (TextStyle style :
            List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
          Locale locale = Locale.forLanguageTag(language);
          for (Month month : Month.values()) {
            MONTHS.putIfAbsent(word(month.getDisplayName(style, locale)), month.getValue());
          }
          for (DayOfWeek day : DayOfWeek.values()) {
            WEEKDAYS.addAll(List.of(word(day.getDisplayName(style, locale)).split("-", -1)));
          }
        }
      }
    }
  }

  private Dates() {}

  private static String word(String name) {
    return name.toLowerCase(Locale.ROOT).replace(".", "");
  }

  /** The date, or null if the text is none in this order. A month alone is its first day. */
  static @Nullable LocalDate read(String text, DateOrder order) {
    var numbers = new ArrayList<String>();
    int month = 0;
    for (Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT)); part.find(); ) {
      String word = part.group(2);
      if (word == null) {
        numbers.add(part.group(1));
      } else if (Words.MONTHS.containsKey(word)) {
        month = Words.MONTHS.get(word);
      } else if (!FILLERS.contains(word) && !Words.WEEKDAYS.contains(word)) {
        return null;
      }
    }
    if (numbers.isEmpty() || numbers.stream().anyMatch(number -> number.length() > 8)) {
      return null;
    }
    return month > 0 ? named(String.valueOf(month), numbers, order) : numeric(numbers, order, text);
  }

  private static @Nullable LocalDate named(String month, List<String> numbers, DateOrder order) {
    String first = numbers.get(0);
    if (numbers.size() == 1) {
      return first.length() == 4 ? date(first, month, "1") : null;
    }
    if (numbers.size() > 2) {
      return null;
    }
    boolean yearFirst =
        first.length() == 4 || (order == DateOrder.YMD && numbers.get(1).length() < 4);
    return yearFirst ? date(first, month, numbers.get(1)) : date(numbers.get(1), month, first);
  }

  private static @Nullable LocalDate numeric(List<String> numbers, DateOrder order, String text) {
    String first = numbers.get(0);
    if (COMPACT.matcher(text).matches()) {
      return date(first.substring(0, 4), first.substring(4, 6), first.substring(6));
    }
    if (MONTH.matcher(text).matches()) {
      return date(numbers.get(1), first, "1");
    }
    if (numbers.size() != 3 || NUMBER.matcher(text).matches()) {
      return null;
    }
    return switch (first.length() == 4 ? DateOrder.YMD : order) {
      case YMD -> date(first, numbers.get(1), numbers.get(2));
      case DMY -> date(numbers.get(2), numbers.get(1), first);
      case MDY -> date(numbers.get(2), first, numbers.get(1));
    };
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    if (year.length() != 2 && year.length() != 4) {
      return null;
    }
    int number = Integer.parseInt(year);
    int century = year.length() == 4 ? 0 : number < 69 ? 2000 : 1900;
    try {
      return LocalDate.of(century + number, Integer.parseInt(month), Integer.parseInt(day));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }
}
