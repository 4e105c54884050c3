package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.journal.TestPostgres;

/** Seeded histories of every request that a shop takes, with a new plan each morning. */
class HotelHistoriesTest {
  private static final class InProcess implements SimulatedHotel.Host, AutoCloseable {
    private final Journal journal = new MemoryJournal();
    private volatile Instant now = SimulatedHotel.OPENING;
    private TestServer server = new TestServer(journal, () -> now);
    private Api api = server.api();

    @Override
    public Api api() {
      return api;
    }

    @Override
    public void setTime(Instant time) {
      now = time;
    }

    @Override
    public void restart() {
      server.close();
      server = new TestServer(journal, () -> now);
      api = server.api();
    }

    @Override
    public void close() {
      server.close();
    }
  }

  private record Killable(ClockedServer server, Api api) implements SimulatedHotel.Host {
    Killable(ClockedServer server) {
      this(server, server.process().api());
    }

    @Override
    public void setTime(Instant now) {
      server.setTime(now);
    }

    @Override
    public void restart() {
      server.killAndRestart();
    }
  }

  @TempDir Path folder;

  private ClockedServer serve(Object store) throws IOException {
    var options = new ArrayList<>(ServerProcess.QUICK);
    // Otherwise a full collection leaves up to a twentieth of the heap dead, and counts it as live.
    options.add("-XX:MarkSweepDeadRatio=0");
    return new ClockedServer(store, folder.resolve("clock"), SimulatedHotel.OPENING, options);
  }

  @Test
  @Tag("external")
  void aWeekWithAChangeOfTheClocks() {
    try (var host = new InProcess()) {
      var hotel = new SimulatedHotel(host, 1);
      IntStream.rangeClosed(1, 7).forEach(day -> hotel.day(day == 4));
      hotel.finish();
    }
  }

  @Test
  @Tag("external")
  void aMonthOnPostgres() throws IOException {
    try (var server = serve(TestPostgres.shared().newDatabase())) {
      var hotel = new SimulatedHotel(new Killable(server), 2);
      IntStream.rangeClosed(1, 40).forEach(day -> hotel.day(day % 19 == 0));
      hotel.finish();
      assertThat(hotel.seen)
          .contains(
              "order 201",
              "order 409 sold_out",
              "change 200",
              "change 409 sold_out",
              "change 409 price_changed",
              "confirm 200",
              "confirm 409 expired",
              "cancel 200",
              "stock 200",
              "stock 409 not_enough_stock",
              "override 200");
    }
  }

  /** The kills end early, so that 300 days have time to leak in one process. */
  @Test
  @Tag("external")
  void fourHundredDaysTakeTheMemoryOfForty() throws IOException {
    try (var server = serve(folder.resolve("data"))) {
      var hotel = new SimulatedHotel(new Killable(server), 3);
      IntStream.rangeClosed(1, 40).forEach(day -> hotel.day(day == 2));
      double early = server.process().liveHeap();
      double earlyLog = logBytes(hotel);
      IntStream.rangeClosed(41, 400).forEach(day -> hotel.day(day <= 100 && day % 20 == 0));
      double late = server.process().liveHeap();
      double lateLog = logBytes(hotel);
      System.out.printf(
          "day 40: heap %.1f MB, log %.2f MB; day 400: heap %.1f MB, log %.2f MB%n",
          early / 1e6, earlyLog / 1e6, late / 1e6, lateLog / 1e6);

      assertThat(late).isLessThan(1.2 * early);
      assertThat(lateLog).isLessThan(11 * earlyLog);
      assertThat(hotel.shop().get("/orders").json().path("total").asInt())
          .isLessThan(hotel.shop().status().path("orders").asInt() / 10);
      server.killAndRestart();
      hotel.day(false);
      hotel.finish();
    }
  }

  private static double logBytes(SimulatedHotel hotel) {
    return hotel.shop().log().stream().mapToInt(String::length).sum();
  }
}
