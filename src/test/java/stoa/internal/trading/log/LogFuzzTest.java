package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Presets;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;

/**
 * Damaged logs and receipts get a clear error, also when the chain has been mended to let the
 * damage through.
 */
class LogFuzzTest {
  private static final int CASES = Integer.getInteger("stoa.fuzz", 3000);
  private static final String SCENARIO =
      """
      {'items': [{'id': 'a'}, {'id': 'b', 'supply': 2, 'floor': 1}], 'buyers': [
        {'repeat': 3, 'types': [{'probability': 0.5, 'values': {'a': 2, 'b': 3}}]},
        {'repeat': 3, 'types': [{'probability': 0.6, 'values': {'a': 4, 'b': 3}}]}]}\
      """;

  /** A log with every kind of event. */
  private static List<String> log(String preset) {
    var fixture = new TestMarket(SCENARIO, preset, new Rules(false, 100, 0, true), 1);
    IntStream.rangeClosed(1, 4)
        .forEach(
            buyer ->
                fixture
                    .turns()
                    .handle(buyer, new Request.Arrive("buyer", "key " + buyer, null), 0));
    fixture.turns().handle(4, new Request.Leave(), 0);
    fixture.turns().advance(4, 0);
    fixture.turns().handle(1, new Request.Report(1, NamedValues.of(Map.of("a", 9.0, "b", 9.0))), 0);
    fixture.commit();
    fixture.reload(true);
    fixture.turns().tick(100);
    fixture.turns().close(100);
    fixture.commit();
    return fixture.log;
  }

  private static void assertClear(String input, Runnable check, Set<String> causes) {
    try {
      check.run();
    } catch (BrokenLog | BadInput | Shortage clear) {
      assertThat(clear.getMessage()).doesNotContain("Exception", "\n", "com.fasterxml");
      causes.add(clear.getMessage().replaceFirst(".*: ", "").replaceAll("\".*|\\d", ""));
    } catch (RuntimeException e) {
      throw new AssertionError(input, e);
    }
  }

  @Test
  void logs() {
    List<List<String>> logs =
        Stream.of("pivotal", "pivotal-discard", "bid-price").map(LogFuzzTest::log).toList();
    var random = new Random(1);
    var causes = new HashSet<String>();
    for (int trial = 0; trial < CASES; trial++) {
      var log = new ArrayList<>(logs.get(trial % logs.size()));
      int at = random.nextInt(4) == 0 ? 0 : random.nextInt(log.size());
      if (random.nextInt(8) == 0) {
        log.add(random.nextInt(log.size()), log.get(at));
      } else {
        log.set(at, JsonMutator.mangle(log.get(at), random));
      }
      List<String> damaged = random.nextInt(5) == 0 ? log : Forger.rechain(log);
      assertClear(
          log.get(at),
          () -> {
            var audit = new Audit(damaged::forEach);
            audit.events().forEach(new EventDescriber(line -> {})::tell);
            EventDescriber.summary(audit.ledger());
            new WhatIf(audit, List.of(Presets.named("greedy"))).hindsight();
          },
          causes);
    }
    assertThat(causes).hasSizeGreaterThan(40);
  }

  @Test
  void receipts() {
    String receipt = Receipt.issue(log("pivotal")::forEach, "key 1").orElseThrow();
    assertThat(Receipt.verify(TextSource.of("receipt", receipt)).offer().step()).isPositive();
    var random = new Random(2);
    var causes = new HashSet<String>();
    for (int trial = 0; trial < CASES / 2; trial++) {
      String damaged = JsonMutator.mangle(receipt, random);
      assertClear(damaged, () -> Receipt.verify(TextSource.of("receipt", damaged)), causes);
    }
    assertThat(causes).hasSizeGreaterThan(15);
  }
}
