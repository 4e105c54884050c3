package stoa.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.Names;

/** Times as an operator or a scenario writes them. */
public final class Times {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?");

  private Times() {}

  /** A number, a time of day in seconds, or a timestamp placed in its episode by {@code clock}. */
  public static double parse(String text, @Nullable Clock clock) {
    Matcher parts = CLOCK.matcher(text);
    if (parts.matches()) {
      return 3600 * Integer.parseInt(parts.group(1))
          + 60 * Integer.parseInt(parts.group(2))
          + Double.parseDouble(requireNonNullElse(parts.group(3), "0"));
    }
    if (text.matches("-?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?")) {
      return Double.parseDouble(text);
    }
    String forms = "a number, or a time of day such as 08:30";
    if (clock == null) {
      throw new BadInput(Names.quote(text) + " is not a time; write " + forms);
    }
    try {
      return clock.time(
          LocalDateTime.from(DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'))));
    } catch (DateTimeException e) {
      String stamp = "a timestamp such as 2019-03-23T08:30:00, ";
      throw new BadInput(Names.quote(text) + " is not a time; write " + stamp + forms);
    }
  }
}
