package stoa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The library's shop, through its public methods. */
class ShopTest {
  private static final Instant NOON = Instant.parse("2030-07-08T12:00:00Z");
  private static final List<String> SEA = List.of("sea");

  private Instant now = NOON;

  private Clock clock(ZoneId zone) {
    return new Clock() {
      @Override
      public ZoneId getZone() {
        return zone;
      }

      @Override
      public Clock withZone(ZoneId other) {
        return clock(other);
      }

      @Override
      public Instant instant() {
        return now;
      }
    };
  }

  private static Scenario rooms(int supply, double floor) {
    return Scenario.builder("rooms")
        .item("sea", supply)
        .floor(floor)
        .steps(4)
        .type(0.5, Map.of("sea", 200))
        .build();
  }

  private static void refused(String code, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(Shop.Refused.class, why -> assertThat(why.code()).isEqualTo(code));
  }

  @Test
  void aHoldKeepsTheLastUnitUntilItRunsOut() {
    Shop shop =
        rooms(1, 80).plan().openShop("greedy", clock(ZoneOffset.UTC), NOON, NOON.plusSeconds(400));
    assertThat(shop.prices()).isEqualTo(new Offer(1, Map.of("sea", 80.0)));
    refused("price_changed", () -> shop.order("low", SEA, 79));
    assertThat(shop.hold("ann", SEA, 500, Duration.ofSeconds(150)).price())
        .isEqualByComparingTo("80");
    refused("sold_out", () -> shop.order("bob", SEA, 500));

    now = NOON.plusSeconds(150);
    assertThat(shop.find("ann").status()).isEqualTo("expired");
    refused("expired", () -> shop.confirm("ann"));
    assertThat(shop.prices()).isEqualTo(new Offer(2, Map.of("sea", 80.0)));
    shop.hold("bob", SEA, 80, Duration.ofSeconds(1));
    assertThat(shop.confirm("bob")).isEqualTo(shop.confirm("bob"));
    assertThat(shop.revenue()).isEqualByComparingTo("80");
    assertThat(shop.cancel("bob").status()).isEqualTo("cancelled");
    assertThat(shop.revenue()).isZero();
    assertThat(shop.stock("sea")).isOne();

    now = NOON.plusSeconds(400);
    assertThat(shop.isOpen()).isFalse();
    assertThat(shop.prices().prices()).isEmpty();
    refused("closed", () -> shop.order("late", SEA, 500));
  }

  @Test
  void moreStockIsPricedAsIfItHadBeenPlannedFor() {
    Shop shop = rooms(1, 80).plan().openShop("philosopher");
    Offer scarce = shop.prices();
    assertThat(shop.changeStock("more", "sea", 1)).isEqualTo(shop.changeStock("more", "sea", 1));
    assertThat(shop.prices())
        .isNotEqualTo(scarce)
        .isEqualTo(rooms(2, 80).plan().open("philosopher").offer());

    shop.advance(4);
    shop.replan(rooms(2, 120));
    assertThat(shop.prices()).isEqualTo(new Offer(4, Map.of("sea", 120.0)));
    refused("not_enough_stock", () -> shop.changeStock("fewer", "sea", -3));
    assertThatThrownBy(() -> shop.order("a", List.of("attic"), 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("attic");
    assertThatThrownBy(() -> shop.hold("a", SEA, 500, Duration.ZERO)).hasMessageContaining("hold");
    shop.close();
    refused("closed", shop::replan);
  }

  @Test
  void theCalendarIsThatOfTheClocksZone() {
    Plan plan =
        Scenario.parse(
                """
                {"clock": "day", "items": [{"id": "sea"}], "buyers": [{"from": "12:00", "to": "16:00",
                  "repeat": 4, "types": [{"probability": 0.5, "values": {"sea": 9}}]}]}
                """)
            .plan();
    LocalDate day = LocalDate.of(2030, 7, 8);
    now = NOON.plusSeconds(60);
    assertThat(plan.openShop("auto", clock(ZoneOffset.UTC), day).prices().step()).isOne();
    assertThat(plan.openShop("auto", clock(ZoneId.of("Europe/Paris")), day).prices().step())
        .isEqualTo(3);
  }

  @Test
  void aShopThatOutgrowsItsMechanismKeepsItsPrices() {
    var builder = Scenario.builder("eight");
    List<String> ids = List.of("a", "b", "c", "d", "e", "f", "g", "h");
    ids.forEach(id -> builder.item(id, 1));
    builder.steps(60);
    ids.forEach(id -> builder.type(0.1, Map.of(id, 10)));
    Shop shop = builder.build().plan().openShop("philosopher");
    Offer before = shop.prices();

    ids.forEach(id -> shop.changeStock("more-" + id, id, 20));

    assertThat(shop.prices()).isEqualTo(before);
    assertThat(shop.isOutgrown()).isTrue();
    assertThat(shop.order("o", List.of("a"), 10).status()).isEqualTo("sold");
    assertThatThrownBy(shop::replan).hasMessageContaining("philosopher");
  }

  @Test
  void itTakesTheServersRequestsForAHotel() {
    Shop shop =
        rooms(3, 80).plan().openShop("greedy", clock(ZoneOffset.UTC), NOON, NOON.plusSeconds(400));
    List<String> two = List.of("sea", "sea");
    shop.order("o", SEA, 80);
    shop.pin("p", SEA, 95);
    assertThat(shop.total(two)).hasValue(190);
    refused("price_changed", () -> shop.change("o", "c", two, 174));
    assertThat(shop.change("o", "c", two, 175).price()).isEqualByComparingTo("175");
    assertThat(shop.pace().items().get("sea").sold()).isEqualTo(new Shop.Sales(2, 175));

    shop.closeItems("q", SEA);
    shop.replan(rooms(9, 80), NOON);
    assertThat(shop.stock("sea")).isEqualTo(7);
    assertThat(shop.total(SEA)).isEmpty();
    shop.release("r", SEA);
    shop.changeStock("s", Map.of("sea", -6));
    assertThat(shop.prices().prices()).isEqualTo(Map.of("sea", 80.0));
    assertThat(shop.stock("sea")).isOne();
  }
}
