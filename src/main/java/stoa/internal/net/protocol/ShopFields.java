package stoa.internal.net.protocol;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.trading.runtime.MarketKind;
import stoa.internal.trading.shop.ShopHours;

/**
 * The fields of a request to open a market that make it a shop. They are read before the zone is
 * known.
 */
final class ShopFields {
  private enum Kind {
    TURNS,
    SHOP
  }

  private record Stamp(String text, String place) {
    long instant(@Nullable String zone) {
      try {
        return Times.instant(text, zone);
      } catch (BadInput e) {
        throw new BadInput(place + ": " + e.getMessage());
      }
    }
  }

  private Kind kind = Kind.TURNS;
  private @Nullable Stamp opensAt;
  private @Nullable Stamp closesAt;
  private @Nullable String date;

  void read(String field, JsonCursor in) throws IOException {
    switch (field) {
      case "mode" -> kind = EnumNames.read(in, "mode", Kind.class);
      case "opensAt" -> opensAt = new Stamp(in.text(), in.place());
      case "closesAt" -> closesAt = new Stamp(in.text(), in.place());
      default -> {
        String text = in.text();
        date = in.checked(() -> Times.date(text).toString());
      }
    }
  }

  MarketKind kind(@Nullable String zone) {
    if (kind == Kind.TURNS) {
      BadInput.unless(
          opensAt == null && closesAt == null && date == null,
          "opensAt, closesAt and date need \"mode\": \"shop\"");
      return new MarketKind.Turns();
    }
    return new MarketKind.Shop(
        new ShopHours(
            opensAt == null ? null : opensAt.instant(zone),
            closesAt == null ? null : closesAt.instant(zone),
            zone,
            date));
  }
}
