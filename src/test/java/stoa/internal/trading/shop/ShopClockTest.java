package stoa.internal.trading.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Api;
import stoa.internal.testing.Cases;

class ShopClockTest {
  private static ShopClock clock(String date, String clock, int steps, int from, int to) {
    String json =
        "{%s 'items': [{'id': 'a'}], 'buyers': [{'repeat': %s, 'from': %s, 'to': %s, 'types':"
            + " [{'probability': 1, 'values': {'a': 1}}]}]}";
    return new ShopClock(
        new ShopHours(null, null, "America/New_York", date),
        Cases.parse(Api.quoted(json.formatted(clock, steps, from, to))));
  }

  private static long at(String instant) {
    return Instant.parse(instant + ":00Z").toEpochMilli();
  }

  @Test
  void theHourThatSpringSkipsHasNoSteps() {
    ShopClock halfHours = clock("2026-03-08", "'clock': 'day',", 48, 0, 86_400);
    assertThat(halfHours.stepAt(at("2026-03-08T06:59"))).isEqualTo(4);
    assertThat(halfHours.stepAt(at("2026-03-08T07:00"))).isEqualTo(7);
    assertThat(halfHours.endOf(48, at("2026-03-08T07:00"))).isEqualTo(at("2026-03-09T04:00"));
  }

  @Test
  void theStepStandsStillThroughTheHourThatAutumnRepeats() {
    ShopClock halfHours = clock("2026-11-01", "'clock': 'day',", 48, 0, 86_400);
    assertThat(halfHours.stepAt(at("2026-11-01T05:10"))).isEqualTo(3);
    assertThat(halfHours.stepAt(at("2026-11-01T06:10"))).isEqualTo(4);
    assertThat(halfHours.endOf(4, at("2026-11-01T05:40"))).isEqualTo(at("2026-11-01T07:00"));
  }

  @Test
  void aWeekStartsOnTheMondayBeforeItsDate() {
    assertThat(
            clock("2026-07-08", "'clock': 'week',", 7, 0, 604_800).stepAt(at("2026-07-07T04:00")))
        .isEqualTo(2);
  }

  @Test
  void aCountdownCountsTheDaysOfTheCalendar() {
    ShopClock days = clock("2026-11-03", "", 11, 10, -1);
    assertThat(days.stepAt(at("2026-01-01T00:00"))).isOne();
    assertThat(days.stepAt(at("2026-10-25T04:00"))).isEqualTo(2);
    assertThat(days.endOf(11, at("2026-10-25T04:00"))).isEqualTo(at("2026-11-04T05:00"));
  }
}
