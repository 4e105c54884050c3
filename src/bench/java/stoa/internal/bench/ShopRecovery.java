package stoa.internal.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Scenario;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestServer;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.Shop;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;

/** How the time and memory that a shop takes to come back grow with its log. */
final class ShopRecovery {
  private static final String ID = "busy";
  private static final int BATCH = 5000;

  private record Cost(long events, double seconds, double bytes, double readingSeconds) {}

  private ShopRecovery() {}

  static void run(Path folder) {
    write(folder.resolve("short"), 250_000);
    write(folder.resolve("long"), 1_000_000);
    // The first only warms the compiler up.
    recover(folder.resolve("short"));
    Cost small = recover(folder.resolve("short"));
    Cost large = recover(folder.resolve("long"));
    try (var table =
        new Table(
            "Recovery of one shop, from the start until it answers",
            "events",
            "time",
            "an event",
            "times reading the rows",
            "live heap, MB",
            "bytes an event")) {
      for (Cost cost : List.of(small, large)) {
        table.row(
            cost.events,
            Table.time(cost.seconds),
            Table.time(cost.seconds / (double) cost.events),
            cost.seconds / cost.readingSeconds,
            cost.bytes / 1e6,
            cost.bytes / (double) cost.events);
      }
    }
    double growth = (double) large.events / (double) small.events;
    try (var table =
        new Table(
            "An event's cost in the long log, over that in the short", "cost", "ratio", "target")) {
      double time = large.seconds / small.seconds / growth;
      double memory = large.bytes / small.bytes / growth;
      table.row("time", time, Table.atMost(1, time));
      table.row("memory", memory, Table.atMost(1, memory));
    }
  }

  /** Runs the shop's own state machine into a journal, which is quicker than trading over HTTP. */
  private static void write(Path data, int events) {
    Scenario scenario =
        ScenarioReader.read(TextSource.of("shop", ShopSection.SCENARIO), warning -> {});
    Plan plan = Planner.DEFAULT.plan(scenario);
    Preset preset = Presets.named("forecast");
    BuiltMechanism built = new MechanismFactory(plan).build(preset);
    var terms =
        new Terms(ID, new Rules(false, Rules.DEFAULT_DEADLINE_MS, 0, false), built.preset(), plan);
    Secret secret = Secret.create("1");
    long now = System.currentTimeMillis();
    var log =
        ShopCodec.open(new ShopTerms(terms, ShopHours.MANUAL, preset, Solver.AUTO), secret, now);
    var shop = new Shop(log.ledger(), secret, built.mechanism(), log::record);
    try (DataDirectory directory = DataDirectory.lock(data);
        Journal journal = SqliteJournal.open(directory)) {
      var header = new Journal.Header(secret, ID);
      var written = journal.append(new Journal.Batch(ID, 1, log.drain().lines(), header, null));
      for (int order = 0; log.events() < events; ) {
        long first = log.events() + 1;
        while (log.events() < Math.min(events, first + BATCH)) {
          trade(shop, order++, now);
        }
        written.join();
        written = journal.append(new Journal.Batch(ID, first, log.drain().lines(), null, null));
      }
      written.join();
    }
  }

  /** A third each of orders are bought at once, held and confirmed, and held and cancelled. */
  private static void trade(Shop shop, int order, long now) {
    String id = "order-" + order;
    List<String> items = List.of(ShopSection.ITEMS.get(order % ShopSection.ITEMS.size()));
    shop.order(new OrderRequest(id, items, 1000, null, order % 3 == 0 ? 0 : 600_000), now);
    if (order % 3 == 1) {
      shop.confirm(id, now);
    } else if (order % 3 == 2) {
      shop.cancel(id, now);
    }
  }

  private static Cost recover(Path data) {
    long start = System.nanoTime();
    try (Journal journal = SqliteJournal.inspect(data)) {
      journal.lines(ID).forEach(line -> {});
    }
    double reading = (System.nanoTime() - start) / 1e9;
    double before = liveHeap();
    start = System.nanoTime();
    try (var server = TestServer.onDisk(data)) {
      Api.Market shop = server.api().market(ID);
      Await.until("the shop is back", () -> shop.get("/prices").status() != 503);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Cost(shop.status().path("events").asLong(), seconds, liveHeap() - before, reading);
    }
  }

  private static double liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
