package stoa.internal.cli;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.trading.shop.ShopHours;

/** The options that make a new market a shop, and set its clock. */
final class ShopOptions {
  @Option(
      names = "--shop",
      description =
          "Open a shop: public prices, orders and holds. Its step follows --opens-at and"
              + " --closes-at, or the calendar in --zone, or else only advance.")
  boolean shop;

  @Option(
      names = "--opens-at",
      paramLabel = "TIME",
      description = "When a shop's first step begins: a timestamp with an offset, or in --zone.")
  @Nullable String opensAt;

  @Option(names = "--closes-at", paramLabel = "TIME", description = "When its last step ends.")
  @Nullable String closesAt;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "For a shop in a --zone, the day that the scenario's times lie in or count down to"
              + " (default: today if it has a clock, or its first night).")
  @Nullable String date;

  /** Null for a market of turns. */
  @Nullable ShopHours hours(@Nullable String zone) {
    if (!shop) {
      BadInput.unless(
          opensAt == null && closesAt == null && date == null,
          "--opens-at, --closes-at and --date need --shop");
      return null;
    }
    BadInput.unless(
        (opensAt == null) == (closesAt == null),
        "give both --opens-at and --closes-at, or neither");
    return new ShopHours(
        read("--opens-at", opensAt, text -> Times.instant(text, zone)),
        read("--closes-at", closesAt, text -> Times.instant(text, zone)),
        zone,
        read("--date", date, text -> Times.date(text).toString()));
  }

  static <T> @Nullable T read(String flag, @Nullable String text, Function<String, T> parser) {
    try {
      return text == null ? null : parser.apply(text);
    } catch (BadInput e) {
      throw new BadInput(flag + ": " + e.getMessage());
    }
  }
}
