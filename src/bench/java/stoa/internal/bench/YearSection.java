package stoa.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ClockedServer;
import stoa.internal.net.server.HotelSeason;
import stoa.internal.net.server.TestServer;

/** A shop of a year's nights in six kinds of room: its orders, its restarts and its log. */
final class YearSection implements Section {
  private static final List<String> KINDS = List.of("a", "b", "c", "d", "e", "f");
  private static final int ROOMS = 40;

  /** About as many types and steps as a fit to a real hotel's bookings. */
  private static final HotelSeason FULL = new HotelSeason(KINDS, 12, 365, 56, 3);

  /** The same nights with few guests, so that 400 plans take minutes and not hours. */
  private static final HotelSeason THIN = new HotelSeason(KINDS, 1, 365, 1, 1);

  private static final int PLANS = Integer.getInteger("plans", 400);
  private static final int ORDERS_A_DAY = 20;
  private static final int CONNECTIONS = 64;
  private static final int WARM_UP_ROUNDS = 6;
  private static final int ROUNDS = 5;
  private static final double SHARE_OF_ONE_ITEM = 0.8;
  private static final double RESTART_SECONDS = 3;
  private static final LocalDate FIRST = LocalDate.of(2031, 1, 6);
  private static final List<String> JAVA = List.of("-Xmx1g");

  private final Random random = new Random(1);
  private int ids;

  @Override
  public void run() throws IOException {
    try (var scratch = new Scratch()) {
      try (var server = TestServer.onDisk(scratch.file("orders"))) {
        orders(server.api());
      }
      try (var server =
          new ClockedServer(scratch.file("data"), scratch.file("clock"), morning(FIRST), JAVA)) {
        restarts(server);
      }
    }
  }

  private static String ranked(HotelSeason season, LocalDate first) {
    return "{'rank': ['"
        + String.join("', '", KINDS)
        + "'], "
        + season.scenario(first, night -> ROOMS).substring(1);
  }

  private static Instant morning(LocalDate day) {
    return day.atTime(6, 0).toInstant(ZoneOffset.UTC);
  }

  private static Api.Market open(Api api, String id, String scenario, String more) {
    return api.open(
        "'id': '%s', 'mode': 'shop', 'mechanism': 'forecast'%s, 'scenario': %s"
            .formatted(id, more, scenario));
  }

  /**
   * The two shops take turns. The year's rooms are put back after each round, so its prices keep
   * moving.
   */
  private void orders(Api api) {
    Api.Market one =
        open(
            api,
            "one",
            "{'objective': 'revenue', 'items': [{'id': 'a', 'supply': 1000000}], 'buyers':"
                + " [{'repeat': 48, 'types': [{'probability': 0.5, 'values': {'a': 90}}]}]}",
            "");
    Api.Market year = open(api, "year", ranked(FULL, FIRST), "");
    Await.until(
        "the checkpoint is saved", () -> TestServer.logged().contains("year has a checkpoint"));
    double[][] rates = new double[2][ROUNDS];
    try (var toOne = load(one);
        var toYear = load(year)) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        rates[0][Math.max(0, round)] = toOne.drive(api.url(), Duration.ofSeconds(1));
        rates[1][Math.max(0, round)] = toYear.drive(api.url(), Duration.ofSeconds(1));
        refill(year);
      }
    }
    Arrays.stream(rates).forEach(Arrays::sort);
    double share = rates[1][ROUNDS / 2] / rates[0][ROUNDS / 2];
    try (var table =
        new Table(
            "Orders on " + CONNECTIONS + " connections, on disk",
            "a second, in a year's shop",
            "in a shop of one item",
            "share",
            "target")) {
      table.row(
          rates[1][ROUNDS / 2],
          rates[0][ROUNDS / 2],
          share,
          Table.atLeast(SHARE_OF_ONE_ITEM, share));
    }
  }

  private static List<String> onSale(Api.Market shop) {
    return shop.get("/prices").ok().json().path("prices").properties().stream()
        .map(Map.Entry::getKey)
        .toList();
  }

  private HttpLoad load(Api.Market shop) {
    List<String> items = onSale(shop);
    String head =
        "POST %s/orders HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer %s\r\nContent-Length: "
            .formatted(shop.path(), Api.TOKEN);
    return new HttpLoad(
        CONNECTIONS,
        201,
        () -> {
          String order =
              "{\"id\":\"o"
                  + ++ids
                  + "\",\"items\":[\""
                  + items.get(ids % items.size())
                  + "\"],\"limit\":9999}";
          return head + order.length() + "\r\n\r\n" + order;
        });
  }

  private void refill(Api.Market shop) {
    List<String> changes =
        shop.status().path("stock").properties().stream()
            .map(
                item ->
                    "{'item': '%s', 'change': %s}"
                        .formatted(item.getKey(), ROOMS - item.getValue().asInt()))
            .toList();
    shop.post("/stock", "{'id': 's%s', 'changes': %s}".formatted(++ids, changes)).ok();
  }

  private void restarts(ClockedServer server) {
    Api api = server.process().api();
    try (var table =
        new Table(
            "From SIGKILL to the first prices, with Java's start",
            "store",
            "log, MB",
            "last plan, KB",
            "prices",
            "an order",
            "target")) {
      long start = System.nanoTime();
      server.killAndRestart();
      api.get("/v1/markets").ok();
      table.row("empty: the list of markets", "", "", Table.time(seconds(start)), "", "");

      Api.Market shop = open(api, "hotel", ranked(FULL, FIRST), ", 'zone': 'UTC'");
      restart("a year's shop, just opened", server, shop, table);
      for (int plan = 1; plan < PLANS; plan++) {
        LocalDate day = FIRST.plusDays(plan);
        server.setTime(morning(day));
        HotelSeason season = plan < PLANS - 2 ? THIN : FULL;
        shop.post("/replan", "{'scenario': " + ranked(season, day) + "}").ok();
        sell(shop, day);
      }
      restart("after " + PLANS + " plans", server, shop, table);
    }
  }

  /** Thin demand leaves some nights off sale, so each is pinned first. */
  private void sell(Api.Market shop, LocalDate day) {
    for (int order = 0; order < ORDERS_A_DAY; order++) {
      List<String> stay =
          HotelSeason.stay(KINDS.get(order % KINDS.size()), day.plusDays(random.nextInt(300)), 1);
      shop.post(
              "/overrides",
              "{'id': 'v%s', 'items': ['%s'], 'price': 100}".formatted(++ids, stay.get(0)))
          .ok();
      shop.post(
              "/orders",
              "{'id': 'o%s', 'items': ['%s'], 'limit': 9999}".formatted(ids, stay.get(0)))
          .ok();
    }
  }

  private void restart(String name, ClockedServer server, Api.Market shop, Table table) {
    List<String> log = shop.log();
    int plan =
        IntStream.range(0, log.size())
            .filter(at -> log.get(at).contains("\"commitment\""))
            .max()
            .orElseThrow();
    Await.until(
        "the checkpoint is saved",
        () ->
            server
                .process()
                .output()
                .lines()
                .anyMatch(
                    line ->
                        line.contains("checkpoint at event")
                            && Long.parseLong(line.replaceFirst(".* ", "")) > plan));
    String before = shop.get("/prices").ok().body();
    String item = onSale(shop).get(100);

    long start = System.nanoTime();
    server.killAndRestart();
    String after = shop.get("/prices").ok().body();
    double prices = seconds(start);
    shop.post("/orders", "{'id': 'o%s', 'items': ['%s'], 'limit': 9999}".formatted(++ids, item))
        .ok();
    double order = seconds(start);
    assertThat(after).isEqualTo(before);
    table.row(
        name,
        log.stream().mapToLong(String::length).sum() / 1e6,
        log.get(plan).length() / 1e3,
        Table.time(prices),
        Table.time(order),
        Table.atMost(RESTART_SECONDS, prices));
  }

  private static double seconds(long since) {
    return (System.nanoTime() - since) / 1e9;
  }
}
