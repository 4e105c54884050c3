package stoa.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.lab.spreadsheet.StayColumns;
import stoa.internal.market.BadInput;

/** The options that make a history's rows stays of several nights. */
final class StayOptions {
  @Option(
      names = "--start",
      paramLabel = "COL",
      description = "Rows are stays, with their first night here.")
  @Nullable String start;

  @Option(names = "--end", paramLabel = "COL", description = "A stay's day of leaving.")
  @Nullable String end;

  @Option(
      names = "--nights",
      paramLabel = "COL[+COL]",
      description = "Its length, instead of --end.")
  @Nullable String nights;

  @Option(
      names = "--booked",
      paramLabel = "COL",
      description = "When it was booked; or give its days ahead with --time and --countdown.")
  @Nullable String booked;

  @Option(names = "--per-night", description = "The value is a nightly rate, not the whole stay's.")
  boolean perNight;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Sell the stays that start from this day; fit on earlier ones.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "The last day on which they may start.")
  @Nullable String to;

  /** Whether the rows are stays. */
  boolean given() {
    BadInput.unless(
        start != null
            || (!perNight && Stream.of(end, nights, booked, from, to).allMatch(Objects::isNull)),
        "--end, --nights, --booked, --per-night, --from and --to are for stays, and need --start");
    return start != null;
  }

  StayColumns columns(@Nullable String daysAhead, String item, String value) {
    return new StayColumns(
        requireNonNull(start), end, nights, booked, daysAhead, item, value, perNight);
  }
}
