package stoa.internal.lab.spreadsheet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Clock;

/**
 * Which columns of a history mean what.
 *
 * @param episode a heading, or {@code day} or {@code week} to cut the time column that way
 * @param buyer null to use a column called {@code buyer} if there is one
 * @param countdown whether time runs from high to low
 */
public record ColumnRoles(
    String episode,
    String time,
    String item,
    String value,
    @Nullable String buyer,
    boolean countdown) {
  public static final ColumnRoles DEFAULT =
      new ColumnRoles("episode", "time", "item", "value", null, false);

  /** The clock that {@code episode} names, if it does. */
  @Nullable Clock clock() {
    return Arrays.stream(Clock.values())
        .filter(clock -> clock.label().equals(Cells.foldHeading(episode)))
        .findAny()
        .orElse(null);
  }
}
