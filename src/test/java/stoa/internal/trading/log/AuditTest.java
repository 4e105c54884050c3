package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.files.Json;
import stoa.internal.files.Presets;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Rules;

class AuditTest {
  private static final List<String> LOG = play("three-types", "pivotal");

  static List<String> play(String scenario, String preset) {
    MechanismFactory factory = TestMarket.plan(scenario);
    var log = new ArrayList<String>();
    DryRun.play(
        factory.plan(),
        factory.build(Presets.named(preset)),
        BuyerStrategy.truthful(),
        3,
        log::add);
    return log;
  }

  private static void assertBroken(List<String> log, int position, String cause) {
    assertThatThrownBy(() -> new Audit(log::forEach))
        .isInstanceOf(BrokenLog.class)
        .hasMessageStartingWith("event " + (position + 1) + ": ")
        .hasMessageContaining(cause);
  }

  private static void assertForgeryFails(
      List<String> log, int at, String pattern, String replacement, String cause) {
    assertBroken(Forger.rechain(Forger.change(log, at, pattern, replacement)), at, cause);
  }

  @Test
  void theChainIsAsDocumented() {
    assertThat(Forger.rechain(LOG)).isEqualTo(LOG);
  }

  @ParameterizedTest
  @CsvSource({
    "hotel-night,pivotal",
    "with-supply,forecast",
    "bernoulli,pivotal-discard",
    "bernoulli,independent",
    "many-ties,philosopher"
  })
  void aDryRunReplaysAndItsOwnMechanismRepeatsIt(String scenario, String preset) {
    var audit = new Audit(play(scenario, preset)::forEach);
    Ledger ledger = audit.ledger();
    assertThat(ledger.closed()).isTrue();
    assertThat(audit.offers()).isEqualTo(ledger.terms().scenario().steps());
    var whatIf = new WhatIf(audit, List.of(Presets.named(preset)));
    assertThat(whatIf.outcomes())
        .containsExactly(
            new WhatIf.Outcome(
                preset, ledger.welfare().orElseThrow(), ledger.revenue(), ledger.sales().size()));
    assertThat(whatIf.hindsight().welfare()).isGreaterThan(ledger.welfare().orElseThrow() - 1e-9);
  }

  @Test
  void aChangedMissingOrSwappedEventFailsAtThatEvent() {
    for (int at = 0; at < LOG.size(); at++) {
      assertBroken(Forger.change(LOG, at, "'at':", "'at':-1"), at, "");
      var missing = new ArrayList<>(LOG);
      missing.remove(at);
      assertBroken(missing, at, at == 0 ? "does not start" : "missing");
      if (at > 0) {
        var swapped = new ArrayList<>(LOG);
        Collections.swap(swapped, at - 1, at);
        assertBroken(swapped, at - 1, at == 1 ? "does not start" : "out of order");
      }
    }
  }

  @Test
  void aForgerWhoMendsTheChainIsStillCaught() {
    int sale = Forger.find(LOG, "'bought'");
    int last = LOG.size() - 1;
    assertForgeryFails(LOG, sale, "'price':", "'price':1e-9,'was':", "not the one posted");
    assertForgeryFails(
        LOG, 1, "'values':\\{.*?}", "'values':{'i0':5}", "not those that the secret deals");
    assertForgeryFails(
        LOG,
        1,
        "'lottery':.*'values'",
        "'lottery':[{'probability':1,'prices':{'i0':9}}],'ticket':0,'prices':{'i0':9},'values'",
        "not the one that the mechanism gives");
    assertForgeryFails(LOG, last, "'revenue':'", "'revenue':'1", "not the sum");
    assertForgeryFails(LOG, last, "seed:3", "seed:4", "not those committed to");
    assertBroken(
        Forger.rechain(Forger.change(LOG, 0, "'deadlineMs':30000", "'deadlineMs':3")),
        last,
        "not those committed to");
  }

  @Test
  void aTicketThatTheSecretDidNotDrawIsCaught() {
    int at =
        IntStream.range(0, LOG.size())
            .filter(
                line ->
                    Json.tree(LOG.get(line)).path("lottery").size() > 1
                        && LOG.get(line + 1).contains("passed"))
            .findFirst()
            .orElseThrow();
    var offer = (ObjectNode) Json.tree(LOG.get(at));
    int other = offer.path("ticket").asInt() == 0 ? 1 : 0;
    offer.put("ticket", other).set("prices", offer.at("/lottery/" + other + "/prices"));
    var forged = new ArrayList<>(LOG);
    forged.set(at, offer.toString());
    assertBroken(Forger.rechain(forged), at, "not the one that the secret draws");
  }

  @Test
  void aWithdrawalThatWasLeftOutIsCaught() {
    var fixture = new TestMarket("bernoulli", "independent", new Rules(false, 100, 0, true), 1);
    fixture.turns().advance(21, 0);
    fixture.commit();
    int at = Forger.find(fixture.log, "'withdrawn'");
    var hidden = new ArrayList<>(fixture.log);
    hidden.remove(at);
    assertBroken(Forger.rechain(hidden), at, "not those that the secret draws");
    assertForgeryFails(
        fixture.log,
        at,
        "'units':\\{'(\\w+)':1",
        "'units':{'$1':2",
        "more units went than were left");
  }

  @Test
  void aNewerFormatIsNamed() {
    assertBroken(Forger.change(LOG, 0, "'format':1", "'format':3"), 0, "use a newer Stoa");
  }

  @Test
  void anOpenMarketsLogHoldsAsFarAsItGoes() {
    assertThat(new Audit(LOG.subList(0, 6)::forEach).ledger().step()).isEqualTo(3);
  }
}
