package stoa.internal.lab.spreadsheet;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** A user's pattern for dates, in each language that it may be in. */
public record DateFormat(List<DateTimeFormatter> formatters) {
  /**
   * Reads a pattern of {@link DateTimeFormatter}, which may end with a language, as in {@code @pl}.
   */
  public static DateFormat parse(String text) {
    String[] parts = text.split("@(?=[a-zA-Z]{2,3}(-\\w+)*$)", 2);
    List<String> languages = parts.length == 2 ? List.of(parts[1]) : Dates.LANGUAGES;
    try {
      var format =
          new DateFormat(
              languages.stream().map(language -> formatter(parts[0], language)).toList());
      if (format.readsWhatItWrites()) {
        return format;
      }
    } catch (IllegalArgumentException | DateTimeException noPattern) {
      // It gets the same advice.
    }
    throw new BadInput(
        Names.quote(text)
            + " does not give a date; write one such as dd.MM.yyyy or \"d MMMM yy HH:mm\", with MM"
            + " for the month, mm for minutes and HH for hours");
  }

  private static DateTimeFormatter formatter(String pattern, String language) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .parseLenient()
        .appendPattern(pattern)
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.forLanguageTag(language))
        .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Patterns such as DD/MM/YYYY, dd/mm/yyyy or hh:mm are legal, but lose the day or the time. */
  private boolean readsWhatItWrites() {
    var evening = ZonedDateTime.of(2025, 11, 23, 19, 0, 0, 0, ZoneOffset.UTC);
    DateTimeFormatter formatter = formatters.get(0);
    String written = formatter.format(evening);
    boolean timed = !written.equals(formatter.format(evening.withHour(1)));
    DateTimeCell cell = whole(written);
    return cell != null
        && cell.date().equals("2025-11-23")
        && cell.seconds() == (timed ? 19 * 3600 : 0);
  }

  /** The cell with its date in ISO form, if the pattern fits the cell or its date. */
  @Nullable DateTimeCell read(String text) {
    DateTimeCell whole = whole(text);
    if (whole != null) {
      return whole;
    }
    DateTimeCell parted = DateTimeCell.of(text);
    DateTimeCell day = parted.date().equals(text) ? null : whole(parted.date());
    return day == null ? null : new DateTimeCell(day.date(), parted.seconds(), parted.zone());
  }

  private @Nullable DateTimeCell whole(String text) {
    for (DateTimeFormatter formatter : formatters) {
      // Asking first spares an exception for each cell of another form.
      var end = new ParsePosition(0);
      if (formatter.parseUnresolved(text, end) != null && end.getIndex() == text.length()) {
        try {
          return cell(formatter.parse(text));
        } catch (DateTimeException noSuchDay) {
          return null;
        }
      }
    }
    return null;
  }

  private static @Nullable DateTimeCell cell(TemporalAccessor parsed) {
    LocalDate date = LocalDate.from(parsed);
    LocalTime time = parsed.query(TemporalQueries.localTime());
    String zone =
        parsed.isSupported(ChronoField.INSTANT_SECONDS)
            ? ZonedDateTime.from(parsed).getOffset().getId()
            : "";
    return date.getYear() < 1900
        ? null
        : new DateTimeCell(
            date.toString(), time == null ? 0 : (double) time.toNanoOfDay() / 1e9, zone);
  }
}
