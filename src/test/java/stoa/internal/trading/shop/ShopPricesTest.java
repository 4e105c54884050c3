package stoa.internal.trading.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.market.Night;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.net.server.Api;
import stoa.internal.testing.Cases;
import stoa.internal.trading.log.Forger;
import stoa.internal.trading.log.ShopAudit;

/** The ways in which a shop might give its goods away. */
class ShopPricesTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Lisbon");
  private static final List<String> PRESETS =
      List.of(
          "auto",
          "forecast",
          "bid-price",
          "fixed",
          "balanced",
          "pivotal",
          "philosopher",
          "adaptive");

  private static Scenario parse(String json) {
    return Cases.parse(Api.quoted(json));
  }

  private static Map<String, Double> prices(TestShop fixture) {
    return Map.copyOf(fixture.shop.prices().byId());
  }

  private static Order hold(TestShop fixture, String id, List<String> items, long now) {
    return fixture.shop.order(new OrderRequest(id, items, 1e9, null, 3_600_000), now);
  }

  @Test
  void aNightThatNobodyWantsIsOffSale() {
    var fixture =
        new TestShop(
            parse(
                """
                {'objective': 'revenue', 'tick': 1, 'ties': 'buy',
                 'items': [{'id': 'suite@2030-05-01', 'supply': 2}, {'id': 'suite@2030-05-02', 'supply': 2}],
                 'buyers': [{'repeat': 10, 'from': 30, 'to': 0, 'types': [
                   {'probability': 0.1, 'bundles': [{'items': ['suite@2030-05-02'], 'value': 300}]}]}]}
                """),
            "auto",
            ShopHours.MANUAL,
            0);
    assertThat(prices(fixture)).isEqualTo(Map.of("suite@2030-05-02", 300.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "forecast", "bid-price", "fixed"})
  void anItemWhoseBuyersAreGoneKeepsItsPriceThroughNewPlans(String preset) {
    var fixture =
        new TestShop(
            parse(
                """
                {'objective': 'revenue', 'tick': 1, 'ties': 'buy',
                 'items': [{'id': 'city', 'supply': 2}, {'id': 'cargo', 'supply': 2}],
                 'buyers': [{'repeat': 4, 'types': [{'probability': 0.5, 'values': {'cargo': 28}}]},
                            {'repeat': 4, 'types': [{'probability': 0.5, 'values': {'city': 12}}]}]}
                """),
            preset,
            ShopHours.MANUAL,
            0);
    fixture.shop.advance(5, 0);
    for (int plan = 0; plan < 2; plan++) {
      fixture.shop.restock(new StockChange("s" + plan, "city", 1), 0);
      fixture.land(fixture.shop.planRequest(null, null, 0), 0);
      assertThat(prices(fixture)).isEqualTo(Map.of("city", 12.0, "cargo", 28.0));
    }
    hold(fixture, "o", List.of("cargo"), 0);
    List<String> log = fixture.commit();
    assertThat(new ShopAudit(log::forEach).events()).isPositive();
    List<String> forged =
        Forger.rechain(
            Forger.change(
                log, Forger.find(log, "'kept'"), "'kept':\\{'cargo':28", "'kept':{'cargo':1"));
    assertThatThrownBy(() -> new ShopAudit(forged::forEach))
        .hasMessageContaining("a price that the plan keeps");
  }

  @Test
  void holdingOneKindLeavesTheOthersAlone() {
    Scenario night =
        ScenarioReader.read(BundledFiles.SCENARIOS.named("hotel-night"), warning -> {});
    var fixture = new TestShop(night.aimingAt(Objective.REVENUE), "auto", ShopHours.MANUAL, 0);
    Map<String, Double> before = prices(fixture);
    for (int room = 0; room < 6; room++) {
      hold(fixture, "h" + room, List.of("standard"), 0);
      assertThat(prices(fixture).get("superior")).isEqualTo(before.get("superior"));
      assertThat(prices(fixture).getOrDefault("standard", 1e9))
          .isGreaterThanOrEqualTo(before.get("standard"));
    }
  }

  @Test
  void aHoldThatEndsEarlyOrLateFailsTheReplay() {
    var fixture =
        new TestShop(
            parse("{'items': [{'id': 'a', 'supply': 2}], 'buyers': [{'repeat': 2, 'types': []}]}"),
            "greedy",
            ShopHours.MANUAL,
            0);
    hold(fixture, "h", List.of("a"), 0);
    hold(fixture, "later", List.of("a"), 3_600_000);
    List<String> log = fixture.commit();
    List<String> early = Forger.rechain(Forger.change(log, 2, "'at':3600000", "'at':2700000"));
    for (List<String> forged : List.of(early, early.subList(0, 3))) {
      assertThatThrownBy(() -> new ShopAudit(forged::forEach))
          .hasMessage("event 3: the hold had not run out");
    }
    List<String> late = Forger.rechain(List.of(log.get(0), log.get(1), log.get(3)));
    assertThatThrownBy(() -> new ShopAudit(late::forEach))
        .hasMessageStartingWith("event 3: a hold had run out");
  }

  /** Each shop trades from the evening before a change of daylight saving until two days after. */
  @Test
  @Tag("external")
  void underRevenueNoPriceIsZeroAndNoHoldLowersOne() {
    for (int seed = 0; seed < Integer.getInteger("shops", 3 * PRESETS.size()); seed++) {
      var random = new Random(seed);
      LocalDate first =
          random.nextBoolean() ? LocalDate.of(2031, 3, 29) : LocalDate.of(2031, 10, 25);
      String preset = PRESETS.get(seed % PRESETS.size());
      boolean bundles = !preset.matches("pivotal|balanced") && random.nextBoolean();
      long now = first.atTime(20, 0).atZone(ZONE).toInstant().toEpochMilli();
      var fixture =
          new TestShop(
              randomSeason(first, bundles, random),
              preset,
              new ShopHours(null, null, ZONE.getId(), first.toString()),
              now);
      for (int move = 0; move < 40; move++) {
        now += random.nextInt(7_200_000);
        fixture.shop.tick(now);
        LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(now), ZONE);
        act(fixture, "m" + move, today, bundles, random, now);
        prices(fixture)
            .forEach(
                (item, price) -> {
                  assertThat(price).as("%s under %s", item, preset).isPositive();
                  assertThat(Night.of(item).date()).isAfterOrEqualTo(today);
                });
      }
      assertThat(new ShopAudit(fixture.commit()::forEach).events()).isPositive();
      fixture.shop.close(now);
      assertThat(new ShopAudit(fixture.commit()::forEach).drawsChecked()).isTrue();
    }
  }

  @Test
  void aRankedShopPostsItsMechanismsPricesAndHoldsKeepTheRank() {
    Scenario season =
        parse(
            """
            {'objective': 'revenue', 'tick': 1, 'ties': 'buy', 'rank': ['a', 'b'],
             'items': [{'id': 'a@2030-05-01', 'supply': 5}, {'id': 'b@2030-05-01', 'supply': 5}],
             'buyers': [{'repeat': 12, 'types': [
               {'probability': 0.3, 'values': {'a@2030-05-01': 100}},
               {'probability': 0.2, 'values': {'a@2030-05-01': 150}},
               {'probability': 0.1, 'values': {'a@2030-05-01': 220}},
               {'probability': 0.3, 'values': {'b@2030-05-01': 120}}]}]}
            """);
    List<String> cheaper = List.of("a@2030-05-01");
    var sold = new TestShop(season, "forecast", ShopHours.MANUAL, 0);
    var held = new TestShop(season, "forecast", ShopHours.MANUAL, 0);
    double dearest = 0;
    for (int left = 5; left > 0; left--) {
      PriceList list = sold.shop.mechanism().lottery(1, new Stock(new int[] {left, 5})).list(0);
      dearest = list.price(1);
      assertThat(prices(sold))
          .isEqualTo(Map.of("a@2030-05-01", list.price(0), "b@2030-05-01", dearest))
          .isEqualTo(prices(held));
      sold.shop.order(new OrderRequest("o" + left, cheaper, 1e9, null, 0), 0);
      hold(held, "o" + left, cheaper, 0);
    }
    assertThat(prices(sold)).isEqualTo(Map.of("b@2030-05-01", 120.0));
    assertThat(prices(held)).isEqualTo(Map.of("b@2030-05-01", dearest));
    assertThat(dearest).isGreaterThan(120);
    assertThat(new ShopAudit(held.commit()::forEach).events()).isPositive();
  }

  private static void act(
      TestShop fixture, String id, LocalDate today, boolean bundles, Random random, long now) {
    Shop shop = fixture.shop;
    Map<String, Double> before = prices(fixture);
    List<String> catalog = shop.ledger().catalog().itemIds();
    List<String> items =
        random.ints(1 + random.nextInt(2), 0, catalog.size()).mapToObj(catalog::get).toList();
    List<Order> orders = shop.ledger().orders().all();
    int kind = random.nextInt(12);
    try {
      if (kind < 5) {
        shop.order(new OrderRequest(id, items, 1e9, null, 20_000_000), now);
        prices(fixture)
            .forEach(
                (item, price) ->
                    assertThat(price).as(item).isGreaterThanOrEqualTo(before.get(item)));
      } else if (kind < 7) {
        shop.order(new OrderRequest(id, items, 1e9, null, 0), now);
      } else if (kind < 8 && !orders.isEmpty()) {
        shop.cancel(orders.get(random.nextInt(orders.size())).id(), now);
      } else if (kind < 10) {
        shop.restock(new StockChange(id, items.get(0), random.nextInt(4) - 1), now);
      } else {
        fixture.land(
            shop.planRequest(kind == 10 ? null : randomSeason(today, bundles, random), null, now),
            now);
      }
    } catch (ShopRefusal refused) {
      assertThat(prices(fixture)).isEqualTo(before);
    }
  }

  /**
   * Two kinds for two nights. Steps span days, and some nights have no buyer, or only early ones.
   */
  private static Scenario randomSeason(LocalDate first, boolean bundles, Random random) {
    List<String> items =
        Stream.of("a", "b")
            .flatMap(
                kind ->
                    Stream.of(
                        kind + "@" + first, kind + "@" + first.plusDays(1 + random.nextInt(2))))
            .toList();
    var periods = new ArrayList<String>();
    for (String window : List.of("'from': 1, 'to': -1.5", "'from': -1.5, 'to': -6")) {
      var types = new ArrayList<String>();
      for (int type = 0; type < 3; type++) {
        String one = items.get(random.nextInt(2));
        String other = items.get(2 + random.nextInt(2));
        types.add(
            "{'probability': 0.3, "
                + (bundles && type == 0
                    ? "'bundles': [{'items': ['%s', '%s'], 'value': %s}]}"
                        .formatted(one, other, 50 + random.nextInt(200))
                    : "'values': {'%s': %s, '%s': %s}}"
                        .formatted(
                            one,
                            20 + random.nextInt(100),
                            other,
                            random.nextInt(2) * (20 + random.nextInt(100)))));
      }
      periods.add(
          "{%s, 'repeat': %s, 'types': %s}".formatted(window, 2 + random.nextInt(4), types));
    }
    return parse(
        "{'objective': 'revenue', 'tick': 1, 'items': %s, 'buyers': %s}"
            .formatted(
                items.stream()
                    .map(
                        item -> "{'id': '%s', 'supply': %s}".formatted(item, 1 + random.nextInt(3)))
                    .toList(),
                periods));
  }
}
