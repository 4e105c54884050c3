package stoa.internal.trading.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.market.Belief;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;
import stoa.internal.trading.log.Forger;
import stoa.internal.trading.log.ShopAudit;

class AdaptiveShopTest {
  private static final Scenario RENTALS =
      Cases.parse(
          """
          {'objective':'revenue','tick':1,'items':[{'id':'a','supply':30},{'id':'b','supply':30}],
           'buyers':[{'repeat':200,'types':[
             {'probability':0.1,'values':{'a':60}},{'probability':0.1,'values':{'a':80}},
             {'probability':0.1,'values':{'b':120}},{'probability':0.1,'values':{'b':90}}]}]}
          """);

  private final TestShop fixture = open();

  private static TestShop open() {
    return new TestShop(RENTALS, "adaptive", ShopHours.MANUAL, 0);
  }

  private static void buy(TestShop at, String id, long holdMs, String... items) {
    at.shop.order(new OrderRequest(id, List.of(items), 1e6, null, holdMs), 0);
  }

  private static double demand(TestShop at) {
    return at.shop.belief().demand().mean();
  }

  @Test
  void aHoldTeachesNothingUntilItIsASaleAndACancelledSaleStopsCounting() {
    TestShop untouched = open();
    buy(fixture, "held", 1000, "a", "a", "b");
    fixture.shop.advance(20, 0);
    untouched.shop.advance(20, 0);
    assertThat(fixture.shop.belief()).isEqualTo(untouched.shop.belief());
    fixture.shop.confirm("held", 0);
    assertThat(demand(fixture)).isGreaterThan(demand(untouched));
    fixture.shop.cancel("held", 0);
    assertThat(fixture.shop.belief()).isEqualTo(untouched.shop.belief());
  }

  @Test
  void stepsInWhichNothingWasOnSaleTeachNothing() {
    Belief prior = fixture.shop.belief();
    fixture.shop.override(new PriceOverride("shut", List.of("a", "b"), null, true), 0);
    fixture.shop.advance(100, 0);
    assertThat(fixture.shop.belief()).isEqualTo(prior);
  }

  @Test
  void aNewPlanKeepsTheBeliefUnlessItBringsNewOdds() {
    Belief prior = fixture.shop.belief();
    buy(fixture, "early", 0, "a");
    fixture.shop.advance(60, 0);
    Belief learned = fixture.shop.belief();
    double price = fixture.shop.prices().price(0);
    assertThat(learned.demand().high()).isLessThan(prior.demand().mean());
    fixture.land(fixture.shop.planRequest(null, null, 0), 0);
    assertThat(fixture.shop.belief()).isEqualTo(learned);
    assertThat(fixture.shop.prices().price(0)).isCloseTo(price, within(0.1 * price));
    fixture.shop.cancel("early", 0);
    assertThat(fixture.shop.belief().values().mean()).isLessThan(learned.values().mean());
    buy(fixture, "later", 0, "b");
    fixture.land(fixture.shop.planRequest(RENTALS, null, 0), 1);
    fixture.shop.cancel("later", 1);
    assertThat(fixture.shop.belief()).isEqualTo(prior);
    assertThat(new ShopAudit(fixture.commit()::forEach).events()).isPositive();
  }

  @Test
  void recoveryAndReplayDeriveTheSamePricesAndAForgedBeliefFails() {
    for (int step = 2; step < 90; step += 4) {
      fixture.shop.advance(step, 0);
      buy(fixture, "o" + step, 0, step % 3 == 0 ? "a" : "b");
      if (step == 50) {
        fixture.land(fixture.shop.planRequest(null, null, 0), 0);
      }
    }
    Belief belief = fixture.shop.belief();
    PostedPrices prices = fixture.shop.prices();
    List<String> log = fixture.commit();
    fixture.crash();
    assertThat(fixture.shop.belief()).isEqualTo(belief);
    assertThat(fixture.shop.prices().sameAs(prices)).isTrue();
    assertThat(new ShopAudit(log::forEach).orders().size()).isEqualTo(22);
    List<String> forged =
        Forger.rechain(Forger.change(log, Forger.find(log, "learned"), "'sales':13", "'sales':40"));
    assertThatThrownBy(() -> new ShopAudit(forged::forEach)).hasMessageContaining("has learned");
  }
}
