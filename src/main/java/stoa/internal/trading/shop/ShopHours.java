package stoa.internal.trading.shop;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;

/**
 * How real time moves a shop: evenly between two instants, in milliseconds since 1970; or by the
 * calendar in a zone, from a date such as {@code 2026-07-08}; or not at all.
 */
public record ShopHours(
    @Nullable Long opensAt, @Nullable Long closesAt, @Nullable String zone, @Nullable String date) {
  public static final ShopHours MANUAL = new ShopHours(null, null, null, null);

  public ShopHours {
    BadInput.unless(
        (opensAt == null) == (closesAt == null), "give both opensAt and closesAt, or neither");
    BadInput.unless(
        opensAt == null || closesAt == null || opensAt < closesAt,
        "closesAt must come after opensAt");
    BadInput.unless(opensAt == null || date == null, "give either opensAt and closesAt, or a date");
    BadInput.unless(
        date == null || zone != null, "the date is in no zone; give a zone such as Europe/Lisbon");
  }

  /**
   * These hours for a shop that opens now. A scenario of a day or a week is for the present one,
   * unless a date says otherwise, and one of nights counts down to the first.
   *
   * @throws BadInput if they do not suit the scenario, or are already over
   */
  public ShopHours settle(Scenario scenario, long now) {
    ShopHours settled = this;
    LocalDate firstNight = scenario.clock() == null ? Night.first(scenario) : null;
    BadInput.unless(
        date == null || firstNight == null || firstNight.equals(Times.date(date)),
        "this scenario's times count down to its first night, so the date must be " + firstNight);
    if (zone != null
        && opensAt == null
        && date == null
        && scenario.buyers().stream().anyMatch(period -> period.window() != null)) {
      BadInput.unless(
          scenario.clock() != null || firstNight != null,
          "this scenario has times and no clock; give the date to which they count down in days, or"
              + " give opensAt and closesAt");
      LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(now), Times.zone(zone));
      settled = new ShopHours(null, null, zone, requireNonNullElse(firstNight, today).toString());
    }
    BadInput.unless(
        new ShopClock(settled, scenario).stepAt(now) <= Math.max(1, scenario.steps()),
        "this shop's time is already over; give a later "
            + (opensAt == null ? "date" : "closesAt"));
    return settled;
  }

  /** These hours for another season, whose times count down to its own first night. */
  ShopHours following(Scenario season) {
    LocalDate firstNight = season.clock() == null ? Night.first(season) : null;
    return date == null || firstNight == null
        ? this
        : new ShopHours(null, null, zone, firstNight.toString());
  }

  /** Whether time moves the step. */
  public boolean timed() {
    return opensAt != null || date != null;
  }
}
