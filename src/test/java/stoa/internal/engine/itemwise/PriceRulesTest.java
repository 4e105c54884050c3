package stoa.internal.engine.itemwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Presets;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Item;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.Stock;
import stoa.internal.market.TieRule;
import stoa.internal.testing.Cases;
import stoa.internal.testing.RuledMarkets;

class PriceRulesTest {
  @Test
  void noPostedPriceBreaksARuleAndNoFalseReportGains() {
    for (int seed = 0; seed < 30; seed++) {
      MechanismFactory factory = Cases.factory(RuledMarkets.withAnyRules(seed));
      for (Preset preset : Presets.bundled()) {
        try {
          play(factory.plan().scenario(), factory.build(preset).mechanism(), seed);
        } catch (Inapplicable unsuited) {
          assertThat(unsuited).hasMessageContaining(preset.name() + " needs");
        }
      }
      double best = factory.philosopherIfAffordable().optimum();
      assertThat(Cases.exactScore(factory, "philosopher")).isCloseTo(best, within(1e-9));
      assertThat(best)
          .isBetween(Cases.exactScore(factory, "forecast") - 1e-6, factory.bound() + 1e-9);
    }
  }

  private static void play(Scenario scenario, Mechanism mechanism, int seed) {
    var random = Seeds.SELLER.stream(seed, 0);
    for (var selling = new MarketRun(scenario, mechanism, step -> random); selling.isOpen(); ) {
      Quote quote = selling.quote();
      for (int ticket = 0; ticket < quote.lottery().size(); ticket++) {
        Amounts posted = quote.lottery().list(ticket).over(scenario.listing().at(quote.step()));
        for (int at = 0; at < posted.size(); at++) {
          assertThat(selling.stock().units(posted.item(at))).isPositive();
          check(scenario.item(posted.item(at)), scenario.rules().tick(), posted.amount(at));
        }
      }
      Amounts values =
          scenario
              .buyerAt(quote.step())
              .valuesOf(scenario.typeAt(quote.step(), random.nextDouble()))
              .items();
      int truthful = quote.prices().choose(values, scenario.rules().ties());
      Amounts lie =
          Amounts.of(
              Map.of(
                  0, random.nextDouble(150), 1, random.nextDouble(150), 2, random.nextDouble(150)));
      assertThat(surplus(quote, values, quote.prices().choose(lie, scenario.rules().ties())))
          .isLessThanOrEqualTo(surplus(quote, values, truthful));
      selling.sell(Bundle.of(truthful));
    }
  }

  private static double surplus(Quote quote, Amounts values, int item) {
    return values.get(item, 0) - quote.prices().total(Bundle.of(item));
  }

  private static void check(Item item, double tick, double price) {
    assertThat(price).isBetween(item.floor(), item.ceiling());
    if (!item.ladder().isEmpty()) {
      assertThat(item.ladder()).contains(price);
    } else if (tick > 0) {
      assertThat(BigDecimal.valueOf(price).remainder(BigDecimal.valueOf(tick))).isZero();
    }
  }

  @Test
  void aProvedShareIsGivenOnlyWhereItHolds() {
    Preset pivotal = Presets.named("pivotal");
    var cents = new SellerRules(Objective.WELFARE, 0.01, TieRule.PASS);
    MechanismFactory oneType = Cases.factory(Cases.plan("bernoulli").scenario().with(cents));
    assertThat(oneType.guarantee(pivotal)).isPresent();
    assertThat(Cases.exactWelfare(oneType, "pivotal"))
        .isCloseTo(
            Cases.exactWelfare(new MechanismFactory(Cases.plan("bernoulli")), "pivotal"),
            within(1e-9));
    MechanismFactory several = Cases.factory(Cases.plan("three-types").scenario().with(cents));
    assertThat(several.guarantee(pivotal)).isEmpty();
    assertThat(several.caveat(pivotal)).contains("does not hold");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'items': [{'id': 'a', 'floor': 90, 'ceiling': 80}] | items[0]: item "a" has no price: its floor of 90.00 is above
          'items': [{'id': 'a', 'ladder': []}] | items[0].ladder: an empty ladder
          'items': [{'id': 'a', 'floor': 9, 'ladder': [5]}] | items[0]: item "a" has no price: all of its ladder
          'tick': 5, 'items': [{'id': 'a', 'floor': 6, 'ceiling': 9}] | items[0]: item "a" has no price: no multiple
          'items': [{'id': 'a', 'floor': 6, 'ceiling': 9}], 'tick': 5 | tick: item "a" has no price: no multiple
          'items': [], 'tick': 0 | tick: a tick must be above 0
          'items': [], 'objective': 'revenu' | objective: unknown objective "revenu" (did you mean
          """)
  void contradictoryRulesAreRefusedWithThePlace(String fields, String message) {
    assertThatThrownBy(() -> Cases.parse("{" + fields + ", 'buyers': []}"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSellersOwnFixedPricesArePostedIfTheyKeepTheRules() {
    MechanismFactory factory =
        Cases.factory(
            Cases.parse(
                "{'tick': 5, 'items': [{'id': 'a'}, {'id': 'b'}], 'buyers': [{'types': []}]}"));
    List<String> presets =
        Presets.split(
            List.of(
                "greedy,{\"algorithm\":\"fixed\",\"name\":\"a,}\",\"prices\":{\"a\":15}},{\"algorithm\":\"fixed\",\"prices\":{\"a\":14}}"));
    assertThat(
            factory
                .build(Presets.load(presets.get(1)))
                .mechanism()
                .lottery(1, new Stock(1, 1))
                .list(0)
                .over(new int[] {0, 1}))
        .isEqualTo(Amounts.of(0, 15));
    assertThatThrownBy(() -> factory.build(Presets.load(presets.get(2))))
        .hasMessageContaining("14.00 of \"a\" breaks");
  }
}
