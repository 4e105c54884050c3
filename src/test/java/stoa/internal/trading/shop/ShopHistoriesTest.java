package stoa.internal.trading.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.engine.adaptive.Spreads;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.lab.job.Options;
import stoa.internal.market.Scenario;
import stoa.internal.net.server.Api;
import stoa.internal.testing.Cases;
import stoa.internal.trading.log.Forger;
import stoa.internal.trading.log.ShopAudit;

/** Seeded histories, against a model that shares no code with the shop. */
class ShopHistoriesTest {
  private static final List<String> ITEMS = List.of("a", "b");
  private static final Scenario SCENARIO =
      Cases.parse(
          Api.quoted(
              """
              {'items': [{'id': 'a', 'supply': 3}, {'id': 'b', 'supply': 2}],
               'buyers': [{'repeat': 10, 'types': [
                 {'probability': 0.4, 'values': {'a': 10, 'b': 7}},
                 {'probability': 0.3, 'values': {'b': 25}},
                 {'probability': 0.2, 'values': {'a': 31, 'b': 30}}]}]}
              """));
  private static final long END = 1000;

  private record Entry(OrderRequest request, double price, long until) {}

  /** Keeps only what callers were told, and works the stock out afresh each time. */
  private static final class Model {
    final Map<String, Entry> orders = new HashMap<>();
    final Set<String> confirmed = new HashSet<>();
    final Set<String> cancelled = new HashSet<>();
    final Map<String, StockChange> changes = new HashMap<>();

    String status(String id, long now) {
      Entry order = orders.get(id);
      if (order == null) {
        return "NOT_FOUND";
      }
      if (cancelled.contains(id)) {
        return "CANCELLED";
      }
      return order.request().holdMs() == 0 || confirmed.contains(id)
          ? "SOLD"
          : now < order.until() ? "HELD" : "EXPIRED";
    }

    int stock(String item, long now) {
      long gone =
          orders.values().stream()
              .filter(
                  order ->
                      order.request().items().contains(item)
                          && status(order.request().id(), now).matches("SOLD|HELD"))
              .count();
      return (item.equals("a") ? 3 : 2)
          - (int) gone
          + changes.values().stream()
              .filter(change -> change.parts().get(0).item().equals(item))
              .mapToInt(change -> change.parts().get(0).change())
              .sum();
    }

    double revenue(long now) {
      return orders.values().stream()
          .filter(order -> status(order.request().id(), now).equals("SOLD"))
          .mapToDouble(Entry::price)
          .sum();
    }
  }

  private static String outcome(Supplier<Order> action) {
    try {
      return action.get().status().name();
    } catch (ShopRefusal refusal) {
      return refusal.code().name();
    }
  }

  private static TestShop open(String preset) {
    return new TestShop(SCENARIO, preset, new ShopHours(0L, END, null, null), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pivotal", "philosopher", "forecast", "greedy", "adaptive"})
  void unitsAndMoneyAddUpAndEachLogReplays(String preset) {
    var seen = new HashSet<String>();
    for (int seed = 0; seed < 4; seed++) {
      play(open(preset), new Random(seed), seen);
    }
    assertThat(seen).contains("SOLD", "HELD", "EXPIRED", "CANCELLED", "SOLD_OUT", "CONFLICT");
  }

  private static void play(TestShop fixture, Random random, Set<String> seen) {
    var model = new Model();
    PlanRequest planning = null;
    for (long time = 0; time < END; time += random.nextInt(12)) {
      long now = time;
      Shop shop = fixture.shop;
      shop.tick(now);
      String id = "o" + (now / 25 + random.nextInt(5));
      String before = model.status(id, now);
      int action = random.nextInt(40);
      if (action < 18) {
        Entry earlier = model.orders.get(id);
        var request =
            earlier != null && random.nextBoolean()
                ? earlier.request()
                : new OrderRequest(
                    id,
                    List.of(ITEMS, List.of("a"), List.of("b")).get(random.nextInt(3)),
                    random.nextInt(70),
                    null,
                    30L * random.nextInt(3));
        seen.add(order(shop, model, request, now));
      } else if (action < 24) {
        assertThat(outcome(() -> shop.confirm(id, now)))
            .isEqualTo(before.equals("HELD") ? "SOLD" : before);
        if (before.equals("HELD")) {
          model.confirmed.add(id);
        }
      } else if (action < 30) {
        boolean live = before.matches("HELD|SOLD");
        assertThat(outcome(() -> shop.cancel(id, now))).isEqualTo(live ? "CANCELLED" : before);
        if (live) {
          model.cancelled.add(id);
        }
      } else if (action < 36) {
        restock(
            shop,
            model,
            new StockChange(id, ITEMS.get(random.nextInt(2)), random.nextInt(5) - 2),
            now);
      } else if (action < 39 && planning == null) {
        planning = shop.planRequest(null, null, now);
      } else if (action < 39) {
        fixture.land(planning, now);
        planning = null;
      } else {
        fixture.commit();
        outcome(() -> shop.order(new OrderRequest("lost", List.of("a"), 99, null, 0), now));
        fixture.crash();
      }
      fixture.commit();
      seen.add(before);
      ShopLedger ledger = fixture.shop.ledger();
      assertThat(ledger.step()).isEqualTo(1 + now / 100);
      for (int item = 0; item < 2; item++) {
        assertThat(ledger.inventory().at(item).stock())
            .isNotNegative()
            .isEqualTo(model.stock(ITEMS.get(item), now));
      }
      assertThat(ledger.orders().revenue().doubleValue() - model.revenue(now))
          .isBetween(-1e-9, 1e-9);
    }
    assertThat(new ShopAudit(fixture.commit()::forEach).events()).isPositive();
    fixture.shop.tick(END);
    var audit = new ShopAudit(fixture.commit()::forEach);
    assertThat(audit.drawsChecked()).isTrue();
    assertThat(audit.orders().size()).isEqualTo(model.orders.size());
  }

  private static String order(Shop shop, Model model, OrderRequest request, long now) {
    Entry earlier = model.orders.get(request.id());
    double posted = shop.prices().total(SCENARIO.bundle(request.items()));
    String outcome = outcome(() -> shop.order(request, now));
    if (earlier != null) {
      assertThat(outcome)
          .isEqualTo(
              earlier.request().equals(request) ? model.status(request.id(), now) : "CONFLICT");
    } else if (Double.isInfinite(posted)
        || request.items().stream().anyMatch(item -> model.stock(item, now) == 0)) {
      assertThat(outcome).isEqualTo("SOLD_OUT");
    } else if (posted > request.limit()) {
      assertThat(outcome).isEqualTo("PRICE_CHANGED");
    } else {
      model.orders.put(request.id(), new Entry(request, posted, now + request.holdMs()));
      assertThat(outcome).isEqualTo(model.status(request.id(), now));
      assertThat(shop.find(request.id()).price()).isEqualTo(posted);
    }
    return outcome;
  }

  private static void restock(Shop shop, Model model, StockChange change, long now) {
    StockChange earlier = model.changes.get(change.id());
    if (earlier == null
        ? model.stock(change.parts().get(0).item(), now) + change.parts().get(0).change() >= 0
        : earlier.equals(change)) {
      model.changes.put(change.id(), change);
      assertThat(shop.restock(change, now))
          .containsExactly(model.stock(change.parts().get(0).item(), now));
    } else {
      assertThatThrownBy(() -> shop.restock(change, now)).isInstanceOf(ShopRefusal.class);
    }
  }

  @Test
  void aHoldEndsAtItsMomentHoweverOftenItIsRepeated() {
    Shop shop = open("greedy").shop;
    var early = new OrderRequest("early", List.of("b"), 99, null, 50);
    var late = new OrderRequest("late", List.of("b"), 99, null, 50);
    for (long now = 0; now < 50; now++) {
      shop.order(early, now);
      shop.order(late, now);
    }
    assertThat(outcome(() -> shop.confirm("early", 49))).isEqualTo("SOLD");
    assertThat(outcome(() -> shop.confirm("late", 50))).isEqualTo("EXPIRED");
    assertThat(outcome(() -> shop.order(late, 50))).isEqualTo("EXPIRED");
    assertThat(shop.stock("b")).isOne();
  }

  @Test
  void aForgedPriceOrPlanFailsTheReplayAtItsEvent() {
    TestShop fixture = open("philosopher");
    fixture.land(fixture.shop.planRequest(null, null, 0), 0);
    fixture.shop.order(new OrderRequest("x", List.of("a"), 99, null, 50), 0);
    fixture.shop.close(1);
    List<String> log = fixture.commit();
    assertThatThrownBy(
            () ->
                new ShopAudit(
                    Forger.rechain(Forger.change(log, 2, "'price':[\\d.]+", "'price':1"))::forEach))
        .hasMessageStartingWith("event 3: the price is not");
    assertThatThrownBy(
            () ->
                new ShopAudit(
                    Forger.rechain(Forger.change(log, 1, "'name':'philosopher'", "'name':'other'"))
                        ::forEach))
        .hasMessageStartingWith("event 2: the plan's mechanism is not one");
    String otherCommitment = "'commitment':'" + "0".repeat(64) + "'";
    assertThatThrownBy(
            () ->
                new ShopAudit(
                    Forger.rechain(Forger.change(log, 1, "'commitment':'\\w+'", otherCommitment))
                        ::forEach))
        .hasMessageContaining("not those committed to");
  }

  /** Each plan here has a true commitment, as the operator holds the secret. */
  @Test
  void aPlanThatTheShopCouldNotHaveMadeFailsTheReplay() {
    var dear =
        new Preset(
            "forecast",
            "",
            Algorithm.FIXED,
            Scaling.NONE,
            List.of(),
            Map.of("a", 99.0),
            Spreads.DEFAULT);
    Scenario floored = Options.fit("floor", "9").rules().applyTo(SCENARIO);
    Map.of(
            "mechanism is not one",
            new RemainingDemand(SCENARIO, 1, 1),
            "not for the rest",
            new RemainingDemand(floored, 1, 1),
            "does not go on",
            new RemainingDemand(SCENARIO, 9, 1))
        .forEach(
            (cause, demand) -> {
              TestShop fixture = open("forecast");
              PlanRequest honest = fixture.shop.planRequest(null, null, 0);
              var forged =
                  new PlanRequest(
                      honest.outlook(),
                      demand,
                      false,
                      null,
                      honest.stock(),
                      cause.startsWith("mechanism") ? dear : honest.mechanism(),
                      honest.solver());
              fixture.land(forged, demand.with(honest.stock()), 0);
              assertThatThrownBy(() -> new ShopAudit(fixture.commit()::forEach))
                  .hasMessageStartingWith("event 2: ")
                  .hasMessageContaining(cause);
            });
    TestShop fixture = open("forecast");
    fixture.land(fixture.shop.planRequest(null, null, 0), 0);
    List<String> older =
        Forger.rechain(Forger.change(fixture.commit(), 1, "'pricing':\\d+", "'pricing':1"));
    assertThatThrownBy(() -> new ShopAudit(older::forEach)).hasMessageContaining("goes down");
  }

  @Test
  void aHoldThatEndsAfterANewPlanNeedsNoOther() {
    TestShop fixture = open("auto");
    fixture.shop.order(new OrderRequest("x", List.of("b"), 99, null, 50), 0);
    fixture.shop.order(new OrderRequest("y", List.of("b"), 99, null, 50), 0);
    fixture.land(fixture.shop.planRequest(SCENARIO, null, 0), 0);
    fixture.shop.tick(50);
    assertThat(fixture.shop.ledger().outgrown()).isFalse();
    assertThat(fixture.shop.prices().price(1)).isFinite();
    assertThat(new ShopAudit(fixture.commit()::forEach).newScenarios()).isOne();
  }

  @Test
  void aShopWithNoRoomForOrdersStillEndsThoseThatItHas() {
    Shop shop = open("greedy").shop;
    var first = new OrderRequest("x", List.of("a"), 99, null, 50);
    shop.order(first, 0);
    shop.limitRecords(shop.ledger().recordBytes());
    assertThat(outcome(() -> shop.order(new OrderRequest("y", List.of("a"), 99, null, 0), 0)))
        .isEqualTo("FULL");
    assertThat(outcome(() -> shop.order(first, 0))).isEqualTo("HELD");
    assertThat(outcome(() -> shop.confirm("x", 0))).isEqualTo("SOLD");
  }
}
