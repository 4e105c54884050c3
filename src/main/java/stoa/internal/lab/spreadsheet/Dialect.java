package stoa.internal.lab.spreadsheet;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file's spelling. Whatever is null is worked out from the cells.
 *
 * @param lenient whether to skip a row that cannot be read, instead of stopping
 * @param zone the seller's time zone, to which times with an offset are moved
 * @param sheet a workbook's sheet, by name or from 1
 * @param dateFormat tried before the usual forms
 */
public record Dialect(
    @Nullable Mark decimal,
    @Nullable DateOrder dates,
    boolean lenient,
    @Nullable ZoneId zone,
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable DateFormat dateFormat) {
  public Dialect(@Nullable Mark decimal, @Nullable DateOrder dates, boolean lenient) {
    this(decimal, dates, lenient, null, null, null, null);
  }

  /** The sign before a number's decimals. */
  public enum Mark {
    POINT,
    COMMA
  }

  List<Notation> numbers() {
    return decimal == null
        ? List.of(Notation.POINT, Notation.COMMA)
        : List.of(decimal == Mark.POINT ? Notation.POINT : Notation.COMMA);
  }

  List<Notation> numbersAndTimes() {
    var all = new ArrayList<>(numbers());
    all.add(Notation.TIME_OF_DAY);
    all.addAll(
        dates == null
            ? List.of(Notation.DAY_FIRST, Notation.MONTH_FIRST)
            : List.of(Notation.of(dates)));
    return all;
  }
}
