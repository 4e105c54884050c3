package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.trading.log.ShopAudit;

/**
 * A seeded hotel that trades through a shop's routes, day after day. It keeps its own books, which
 * share no code with the shop, and holds every answer to them.
 */
final class SimulatedHotel {
  static final ZoneId ZONE = ZoneId.of("Europe/Lisbon");

  /** The clocks go forward a week later. */
  static final LocalDate FIRST_DAY = LocalDate.of(2031, 3, 24);

  static final Instant OPENING = FIRST_DAY.atStartOfDay(ZONE).toInstant();
  private static final HotelSeason SEASON =
      new HotelSeason(List.of("double", "suite"), 3, 14, 8, 3);
  private static final int HOLD_MINUTES = 90;

  /** What the hotel needs of its server. */
  interface Host {
    Api api();

    void setTime(Instant now);

    /** Ends the server, whatever it is doing, and starts another on its store. */
    void restart();
  }

  /** One room for one night. */
  private static final class Room {
    final String night;
    final double price;

    Room(String night, double price) {
      this.night = night;
      this.price = price;
    }
  }

  private static final class Booking {
    final String id;
    List<Room> rooms;
    String status;
    Instant heldUntil;

    Booking(String id) {
      this.id = id;
    }

    boolean live() {
      return status.equals("sold") || status.equals("held");
    }

    double price() {
      return rooms.stream().mapToDouble(room -> room.price).sum();
    }
  }

  /** Each kind of answer that it has had, such as "change 409 sold_out". */
  final Set<String> seen = new TreeSet<>();

  private final Host host;
  private final Random random;
  private final List<Booking> bookings = new ArrayList<>();
  private final Map<String, Integer> soldElsewhere = new HashMap<>();

  /** Rooms that came free after the export, and that the shop has back only with the next. */
  private final Map<String, Integer> missed = new HashMap<>();

  /** A night that is closed has NaN. */
  private final Map<String, Double> overrides = new HashMap<>();

  private LocalDate firstNight = FIRST_DAY;
  private LocalDate today = FIRST_DAY;
  private Instant now = OPENING;
  private int ids;
  private int plans = 1;

  SimulatedHotel(Host host, long seed) {
    this.host = host;
    random = new Random(seed);
    host.setTime(now);
    host.api()
        .open(
            "'id': 'hotel', 'mode': 'shop', 'zone': '%s', 'mechanism': 'bid-price', 'scenario': %s"
                .formatted(ZONE, SEASON.scenario(today, night -> SEASON.rooms())));
  }

  Api.Market shop() {
    return host.api().market("hotel");
  }

  /** An export, some trade, the new plan, and trade until the next morning. */
  void day(boolean killed) {
    today = today.plusDays(1);
    moveTo(today.atTime(0, 10).atZone(ZONE).toInstant());
    trade(2);
    moveTo(today.atTime(6, 0).atZone(ZONE).toInstant());
    // This hold outlasts the export, which knows nothing of it.
    order();
    moveTo(now.plusSeconds(60));
    List<Room> counted = rooms("sold").toList();
    Map<String, Long> taken =
        counted.stream().collect(Collectors.groupingBy(room -> room.night, Collectors.counting()));
    String request =
        "{'stockAsOf': '%s', 'scenario': %s}"
            .formatted(
                now,
                SEASON.scenario(
                    today,
                    night ->
                        SEASON.rooms()
                            - taken.getOrDefault(night, 0L).intValue()
                            - soldElsewhere.getOrDefault(night, 0)));
    trade(3);
    if (killed) {
      Api.Market shop = shop();
      var lost = CompletableFuture.runAsync(() -> shop.post("/replan", request));
      LockSupport.parkNanos(random.nextInt(150) * 1_000_000L);
      host.restart();
      lost.exceptionally(unused -> null).join();
    }
    post("replan", "/replan", request).ok();
    firstNight = today;
    missed.clear();
    Set<Room> kept = rooms("sold").collect(Collectors.toSet());
    counted.stream()
        .filter(room -> !kept.contains(room))
        .forEach(room -> missed.merge(room.night, 1, Integer::sum));
    checkBooks();
    trade(7);
    checkBooks();
  }

  private void moveTo(Instant later) {
    now = later;
    host.setTime(now);
    bookings.stream()
        .filter(each -> each.status.equals("held") && !now.isBefore(each.heldUntil))
        .forEach(each -> each.status = "expired");
  }

  private void trade(int requests) {
    for (int request = 0; request < requests; request++) {
      moveTo(now.plusSeconds(60L + random.nextInt(2400)));
      int kind = random.nextInt(20);
      if (kind < 8 || bookings.isEmpty()) {
        order();
      } else if (kind < 11) {
        change(recent());
      } else if (kind < 14) {
        end(recent(), "confirm");
      } else if (kind < 16) {
        end(recent(), "cancel");
      } else if (kind < 18) {
        sellElsewhere();
      } else {
        override();
      }
    }
  }

  private Booking recent() {
    return bookings.get(bookings.size() - 1 - random.nextInt(Math.min(3, bookings.size())));
  }

  /** One or two rooms for some nights of the catalog, of which the first may be over. */
  private List<String> wish() {
    int length = 1 + random.nextInt(3);
    List<String> stay =
        HotelSeason.stay(
            SEASON.kinds().get(random.nextInt(2)),
            firstNight.plusDays(random.nextInt(SEASON.nights() - length)),
            length);
    return random.nextInt(3) > 0 ? stay : Stream.concat(stay.stream(), stay.stream()).toList();
  }

  /** NaN unless all are on sale. */
  private double quote(List<String> nights) {
    double total =
        nights.isEmpty()
            ? 0
            : get("/prices?items=" + String.join(",", nights)).path("total").asDouble(Double.NaN);
    if (nights.stream()
        .anyMatch(night -> Collections.frequency(nights, night) > stock(night) || offSale(night))) {
      assertThat(total).as("the total of %s", nights).isNaN();
    }
    return total;
  }

  private boolean offSale(String night) {
    return night.substring(night.indexOf('@') + 1).compareTo(today.toString()) < 0
        || overrides.getOrDefault(night, 0.0).isNaN();
  }

  private void order() {
    List<String> nights = wish();
    double total = quote(nights);
    var booking = new Booking("b" + ++ids);
    boolean hold = random.nextBoolean();
    Api.Reply reply =
        post(
            "order",
            "/orders",
            "{'id': '%s', 'items': %s, 'limit': %s%s}"
                .formatted(
                    booking.id,
                    list(nights),
                    Double.isNaN(total) ? 1e6 : total,
                    hold ? ", 'holdMs': " + HOLD_MINUTES * 60_000 : ""));
    expect(reply, Double.isNaN(total) ? "409 sold_out" : "201 " + total);
    if (reply.status() != 201) {
      return;
    }
    booking.rooms = new ArrayList<>();
    for (int unit = 0; unit < nights.size(); unit++) {
      booking.rooms.add(
          newRoom(nights.get(unit), reply.ok().json().at("/prices/" + unit).asDouble()));
    }
    booking.status = hold ? "held" : "sold";
    booking.heldUntil = now.plusSeconds(60L * HOLD_MINUTES);
    bookings.add(booking);

    check(booking);
  }

  /**
   * A plan that a cancellation called for may land between a quote and its order, and only that
   * excuses a difference.
   */
  private void expect(Api.Reply reply, String quoted) {
    String outcome =
        reply.status() < 300
            ? reply.status() + " " + reply.json().path("price").asDouble()
            : reply.error();
    if (!outcome.equals(quoted)) {
      int before = plans;
      plans = get("").path("plans").asInt();
      assertThat(plans)
          .as("the plans, as %s was quoted and %s came", quoted, outcome)
          .isGreaterThan(before);
    }
  }

  private Room newRoom(String night, double price) {
    assertThat(price).isPositive().isEqualTo(overrides.getOrDefault(night, price));
    return new Room(night, price);
  }

  private void change(Booking booking) {
    List<String> nights = new ArrayList<>(wish());
    booking.rooms.stream()
        .filter(room -> random.nextBoolean())
        .forEach(room -> nights.add(room.night));
    var added = new ArrayList<>(nights);
    List<Room> staying = booking.rooms.stream().filter(room -> added.remove(room.night)).toList();
    double total = quote(added) + staying.stream().mapToDouble(room -> room.price).sum();
    boolean mean = random.nextInt(4) == 0;
    Api.Reply reply =
        post(
            "change",
            "/orders/" + booking.id + "/change",
            "{'id': 'c%s', 'items': %s, 'limit': %s}"
                .formatted(
                    ++ids, list(nights), Double.isNaN(total) ? 1e6 : mean ? total - 1 : total));
    expect(
        reply,
        !booking.live()
            ? "409 " + booking.status
            : Double.isNaN(total) ? "409 sold_out" : mean ? "409 price_changed" : "200 " + total);
    if (reply.status() == 200) {
      var left = new ArrayList<>(staying);
      booking.rooms = new ArrayList<>();
      for (int unit = 0; unit < nights.size(); unit++) {
        String night = nights.get(unit);
        double price = reply.ok().json().at("/prices/" + unit).asDouble();
        Room room =
            left.stream()
                .filter(each -> each.night.equals(night))
                .findFirst()
                .orElseGet(() -> newRoom(night, price));
        left.remove(room);
        booking.rooms.add(room);
      }
    }
    check(booking);
  }

  private void end(Booking booking, String how) {
    post(how, "/orders/" + booking.id + "/" + how, "");
    if (booking.live()) {
      booking.status = how.equals("confirm") ? "sold" : "cancelled";
    }
    check(booking);
  }

  private void sellElsewhere() {
    List<String> nights = wish();
    boolean enough =
        nights.stream().allMatch(night -> Collections.frequency(nights, night) <= stock(night));
    String changes =
        nights.stream().map("{'item': '%s', 'change': -1}"::formatted).toList().toString();
    Api.Reply reply =
        post("stock", "/stock", "{'id': 's%s', 'changes': %s}".formatted(++ids, changes));
    assertThat(reply.error()).isEqualTo(enough ? "200 " : "409 not_enough_stock");
    if (enough) {
      nights.forEach(night -> soldElsewhere.merge(night, 1, Integer::sum));
    }
  }

  private void override() {
    List<String> nights = wish();
    int kind = random.nextInt(3);
    String word = List.of(", 'price': 177", ", 'closed': true", "").get(kind);
    post(
            "override",
            "/overrides",
            "{'id': 'v%s', 'items': %s%s}".formatted(++ids, list(nights), word))
        .ok();
    nights.forEach(
        night ->
            overrides.compute(
                night, (unused, before) -> kind == 2 ? null : kind == 0 ? 177 : Double.NaN));
  }

  private static String list(List<String> nights) {
    return nights.stream().map(night -> "'" + night + "'").toList().toString();
  }

  /** Sends some requests twice, which must change nothing. */
  private Api.Reply post(String kind, String route, String body) {
    Api.Reply reply = answered(() -> shop().post(route, body));
    seen.add(kind + " " + reply.error().strip());
    if (!kind.equals("replan") && reply.status() < 300 && random.nextInt(3) == 0) {
      assertThat(answered(() -> shop().post(route, body))).isEqualTo(reply);
    }
    return reply;
  }

  private JsonNode get(String route) {
    return answered(() -> shop().get(route)).ok().json();
  }

  private static Api.Reply answered(Supplier<Api.Reply> call) {
    var reply = new Api.Reply[1];
    Await.until(
        "the server answers",
        () -> {
          try {
            reply[0] = call.get();
            return reply[0].status() != 503;
          } catch (UncheckedIOException restarted) {
            return false;
          }
        });
    return reply[0];
  }

  private Stream<Room> rooms(String statuses) {
    return bookings.stream()
        .filter(each -> statuses.contains(each.status))
        .flatMap(each -> each.rooms.stream());
  }

  private int stock(String night) {
    long taken = rooms("sold held").filter(room -> room.night.equals(night)).count();
    int free = SEASON.rooms() - (int) taken - soldElsewhere.getOrDefault(night, 0);
    assertThat(free).as("the rooms of %s that are truly free", night).isNotNegative();
    // A room that came free after the export may have been sold again before the plan.
    return Math.max(0, free - missed.getOrDefault(night, 0));
  }

  private void check(Booking booking) {
    JsonNode order = get("/orders/" + booking.id);
    assertThat(order.path("status").asText()).isEqualTo(booking.status);
    assertThat(order.path("price").asDouble()).isEqualTo(booking.price());
    assertThat(order.path("items"))
        .map(JsonNode::asText)
        .isEqualTo(booking.rooms.stream().map(room -> room.night).toList());
  }

  private void checkBooks() {
    JsonNode status = get("");
    plans = status.path("plans").asInt();
    JsonNode prices = get("/prices").path("prices");
    assertThat(status.path("stock").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(SEASON.items(today));
    for (String night : SEASON.items(today)) {
      assertThat(status.path("stock").path(night).asInt())
          .as("%s on %s", night, today)
          .isNotNegative()
          .isEqualTo(stock(night));
      if (stock(night) == 0 || offSale(night)) {
        assertThat(prices.has(night)).isFalse();
      } else if (overrides.containsKey(night)) {
        assertThat(prices.path(night).asDouble()).isEqualTo(overrides.get(night));
      }
    }
    prices.forEach(price -> assertThat(price.asDouble()).isPositive());
    assertThat(status.path("revenue").asDouble())
        .isEqualTo(rooms("sold").mapToDouble(room -> room.price).sum());
  }

  /** Closes the shop, and holds its log and its sales to the books. */
  void finish() {
    check(bookings.get(0));
    post("close", "/close", "").ok();
    var audit = new ShopAudit(shop().log()::forEach);
    assertThat(audit.drawsChecked()).isTrue();
    assertThat(audit.orders().stream().map(order -> order.id() + " " + order.price()))
        .containsExactlyElementsOf(
            bookings.stream().map(each -> each.id + " " + each.price()).toList());
    assertThat(
            shop()
                .get("/sales.csv")
                .ok()
                .body()
                .lines()
                .skip(1)
                .map(line -> line.replaceFirst(".*,", "")))
        .containsExactlyElementsOf(
            bookings.stream()
                .filter(each -> each.status.equals("sold"))
                .map(each -> each.id)
                .toList());
  }
}
