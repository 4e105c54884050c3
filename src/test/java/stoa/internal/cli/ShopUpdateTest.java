package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestServer;
import stoa.internal.testing.Run;

/** A morning's export reaches a running shop of three rooms, and no room is sold twice. */
class ShopUpdateTest {
  /** A zone in which it is about noon, so that no midnight falls within a test. */
  private final ZoneId zone =
      ZoneId.of("Etc/GMT%+d".formatted(LocalTime.now(ZoneOffset.UTC).getHour() - 12));

  private final LocalDate today = LocalDate.now(zone);
  private final LocalDate yesterday = today.minusDays(1);
  private final String night = "double@" + today.plusDays(10);
  private final TestServer server = TestServer.inMemory();
  private final Api.Market shop = server.api().market("inn");
  @TempDir Path folder;

  @BeforeEach
  void open() throws IOException {
    Files.writeString(
        folder.resolve("hotel.json"),
        Api.quoted(
            "{'start': 'in', 'nights': 'nights', 'booked': 'booked', 'item': 'room', 'value': 'total', 'supply': {'double': 3}, 'to': '%s'}"
                .formatted(today.plusDays(14))));
    export(yesterday);
    assertThat(update()).doesNotContain("LP bound");
    assertThat(stock()).isEqualTo(2);
  }

  @AfterEach
  void replayAndStop() throws IOException {
    try (server) {
      Run.stoa("replay", Files.write(folder.resolve("log.jsonl"), shop.log())).text();
    }
  }

  /** Every past night had a guest, and the rows given are for the night ten days on. */
  private void export(LocalDate... booked) throws IOException {
    var rows = new StringBuilder("booked,in,nights,room,total\n");
    for (int ago = 1; ago < 60; ago++) {
      rows.append(
          "%s,%s,1,double,100\n".formatted(today.minusDays(ago + 5L), today.minusDays(ago)));
    }
    for (LocalDate day : booked) {
      rows.append("%s,%s,1,double,120\n".formatted(day, today.plusDays(10)));
    }
    Files.writeString(folder.resolve("export.csv"), rows);
  }

  /** Gives what it says on standard error. */
  private String update(Object... more) {
    Stream<Object> usual =
        Stream.of(
            "open",
            folder.resolve("export.csv"),
            "--settings",
            folder.resolve("hotel.json"),
            "--update",
            "--id=inn",
            "--zone=" + zone,
            "--mechanism=forecast",
            "--server=" + server.url(),
            "--token=" + Api.TOKEN);
    Run run = Run.stoa(Stream.concat(usual, Stream.of(more)).toArray());
    assertThat(run.text()).contains("/v1/markets/inn/prices");
    return run.err();
  }

  /** An export that was made after all that has happened so far. */
  private String updateAsOfNow() {
    long next = System.currentTimeMillis() + 1;
    Await.until("the clock moves", () -> System.currentTimeMillis() >= next);
    return update("--stock-as-of", Instant.ofEpochMilli(next));
  }

  private int stock() {
    return shop.status().path("stock").path(night).asInt();
  }

  private void buy(String id) {
    shop.post("/orders", "{'id': '%s', 'items': ['%s'], 'limit': 999}".formatted(id, night)).ok();
  }

  private void restock(String id, int change) {
    shop.post("/stock", "{'id': '%s', 'item': '%s', 'change': %s}".formatted(id, night, change))
        .ok();
  }

  @Test
  void aSaleSinceMidnightIsTakenOffOnceHoweverOftenItRuns() {
    buy("own");
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(update()).doesNotContain(night);
      assertThat(stock()).isEqualTo(1);
    }
  }

  @Test
  void aRowOfTodayIsTheShopsOwnOnlyIfTheExportsTimeSaysSo() throws IOException {
    buy("own");
    export(yesterday, today);
    assertThat(update()).contains(night, "counts twice", "--stock-as-of");
    assertThat(stock()).isZero();
    assertThat(updateAsOfNow()).doesNotContain(night);
    assertThat(stock()).isEqualTo(1);
  }

  @Test
  void aRoomThatCameBackAndWentAgainStaysGone() throws IOException {
    restock("cancelled", 1);
    export();
    restock("sold elsewhere", -1);
    update();
    assertThat(stock()).isEqualTo(2);
  }

  @Test
  void anExportThatLacksTheShopsSalesDoesNotFreeTheirRooms() throws IOException {
    buy("one");
    buy("two");
    export();
    assertThat(updateAsOfNow()).contains(night, "lacks some");
    assertThat(stock()).isEqualTo(1);
  }

  @Test
  void anOversoldNightIsNamedAndTakesNobodyUntilItsGuestsFit() throws IOException {
    buy("one");
    buy("two");
    export(yesterday, yesterday, today, today);
    assertThat(updateAsOfNow()).contains("more guests than rooms for", night);
    assertThat(shop.status().path("oversold").path(night).asInt()).isEqualTo(1);
    shop.post("/orders/one/cancel", "").ok();
    assertThat(stock()).isZero();
    assertThat(shop.status().has("oversold")).isFalse();
    shop.post("/orders/two/cancel", "").ok();
    assertThat(stock()).isEqualTo(1);
  }
}
