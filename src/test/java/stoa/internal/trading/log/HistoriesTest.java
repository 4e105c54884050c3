package stoa.internal.trading.log;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Json;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;

/**
 * Drives a market through seeded histories of duplicates, reordering, time-outs, disconnects,
 * failed writes and restarts, and holds what the buyers heard against the log.
 */
class HistoriesTest {
  private static final String TYPES =
      """
      {'items': [{'id': 'a'}, {'id': 'b', 'supply': 2, 'floor': 1}], 'buyers': [{'repeat': 8, 'types': [
        {'probability': 0.4, 'values': {'a': 3, 'b': 3}}, {'probability': 0.3, 'values': {'b': 6}}]}]}\
      """;
  private static final String ONE_TYPE =
      """
      {'items': [{'id': 'a'}, {'id': 'b', 'supply': 2}], 'buyers': [
        {'repeat': 4, 'types': [{'probability': 0.5, 'values': {'a': 2, 'b': 3}}]},
        {'repeat': 4, 'types': [{'probability': 0.3, 'values': {'a': 4, 'b': 3}}]}]}\
      """;
  private static final int HISTORIES = Integer.getInteger("stoa.histories", 2000);

  @Test
  void nothingHeardIsLostOrChanged() {
    var seen = new TreeSet<String>();
    for (int seed = 0; seed < HISTORIES; seed++) {
      try {
        new History(seed, seen).run();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("history " + seed + ": " + e, e);
      }
    }
    assertThat(seen)
        .as("what the histories reached")
        .contains(
            "queued",
            "left",
            "withdrawn",
            "skipped",
            "advanced",
            "resumed",
            "stopped",
            "bought",
            "passed",
            "timeout",
            "out_of_turn",
            "wrong_step",
            "not_offered",
            "superseded",
            "seat_taken",
            "seat_expired",
            "queue_full");
  }

  /** One key's holder, and all that it has heard. */
  private static final class Visitor {
    final String key;
    final int seat;
    Notice.Offer offer;
    Notice.Result result;

    Visitor(int number, int seat) {
      key = "the key of visitor " + number;
      this.seat = seat;
    }
  }

  private record Message(int connection, Request request) {}

  private static final class History {
    private final Random random;
    private final Set<String> seen;
    private final TestMarket fixture;
    private final List<String> seats;
    private final List<Visitor> visitors = new ArrayList<>();
    private final List<Visitor> byConnection = new ArrayList<>();
    private final List<Integer> live = new ArrayList<>();
    private final List<Message> inFlight = new ArrayList<>();

    History(int seed, Set<String> seen) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      this.seen = seen;
      var rules =
          new Rules(
              random.nextInt(3) == 0, 100, random.nextInt(3) == 0 ? 70 : 0, random.nextBoolean());
      fixture =
          random.nextBoolean()
              ? new TestMarket(TYPES, pick(List.of("pivotal", "greedy", "adaptive")), rules, seed)
              : new TestMarket(
                  ONE_TYPE, pick(List.of("pivotal-discard", "independent")), rules, seed);
      seats = rules.seats() ? fixture.secret.seats(8) : null;
    }

    private <T> T pick(List<T> from) {
      return from.get(random.nextInt(from.size()));
    }

    void run() {
      for (int move = 0; move < 150 && !fixture.ledger().closed(); move++) {
        move();
      }
      fixture.commit().forEach(this::hear);
      fixture.turns().advance(9, fixture.now);
      fixture.turns().tick(fixture.now + 100);
      fixture.commit().forEach(this::hear);
      fixture.reload(false);
      // Every key is shown once more, after the close and a restart.
      for (Visitor visitor : visitors) {
        Message arrival = connect(visitor);
        fixture.turns().handle(arrival.connection(), arrival.request(), fixture.now);
      }
      fixture.commit().forEach(this::hear);
      check();
    }

    private void move() {
      int roll = random.nextInt(100);
      if (roll < 15) {
        inFlight.add(
            connect(visitors.isEmpty() || random.nextBoolean() ? newVisitor() : pick(visitors)));
      } else if (roll < 25 && !live.isEmpty()) {
        inFlight.add(new Message(pick(live), stray()));
      } else if (roll < 65 && !inFlight.isEmpty()) {
        int at = random.nextInt(inFlight.size());
        deliver(random.nextInt(5) == 0 ? inFlight.get(at) : inFlight.remove(at));
      } else if (roll < 88) {
        fixture.commit().forEach(this::hear);
      } else if (roll < 96) {
        fixture.now += random.nextInt(90);
        fixture.turns().tick(fixture.now);
      } else if (roll < 99) {
        crash();
      } else if (random.nextInt(4) == 0) {
        fixture.turns().close(fixture.now);
      } else {
        fixture.turns().advance(fixture.ledger().step() + random.nextInt(3), fixture.now);
      }
    }

    private Visitor newVisitor() {
      var visitor =
          new Visitor(
              visitors.size(),
              seats == null
                  ? 0
                  : Math.max(1, Math.min(8, fixture.ledger().step() + random.nextInt(4) - 1)));
      visitors.add(visitor);
      return visitor;
    }

    private Message connect(Visitor visitor) {
      live.add(byConnection.size());
      byConnection.add(visitor);
      return new Message(
          byConnection.size() - 1,
          new Request.Arrive(
              "buyer", visitor.key, seats == null ? null : seats.get(visitor.seat - 1)));
    }

    private Request stray() {
      return switch (random.nextInt(4)) {
        case 0 -> new Request.Leave();
        case 1 -> answer(fixture.ledger().step() + random.nextInt(3) - 1);
        default -> new Request.Disconnect();
      };
    }

    private Request answer(int step) {
      return random.nextBoolean()
          ? Request.Choose.of(step, pick(Arrays.asList("a", "b", null)))
          : new Request.Report(
              step, NamedValues.of(Map.of("a", random.nextDouble(6), "b", random.nextDouble(6))));
    }

    private void deliver(Message message) {
      if (live.contains(message.connection())) {
        fixture.turns().handle(message.connection(), message.request(), fixture.now);
        if (message.request() instanceof Request.Disconnect) {
          live.remove((Object) message.connection());
        }
      }
    }

    /** The turn is written or not, and nobody hears of it. The process may die too. */
    private void crash() {
      if (random.nextBoolean()) {
        fixture.commit();
      }
      boolean survives = random.nextBoolean();
      if (!survives) {
        live.clear();
      }
      fixture.reload(survives);
    }

    private void hear(EventLog.Delivery delivery) {
      int connection = (int) delivery.connection();
      Visitor visitor = byConnection.get(connection);
      if (delivery.notice() instanceof Notice.Offer offer) {
        var timeless =
            new Notice.Offer(
                offer.step(), offer.prices(), 0, offer.commitment(), offer.values(), offer.ties());
        assertThat(offer.deadlineMs()).isBetween(1L, 100L);
        assertThat(visitor.result).isNull();
        assertThat(requireNonNullElse(visitor.offer, timeless)).isEqualTo(timeless);
        visitor.offer = timeless;
        inFlight.add(new Message(connection, answer(offer.step())));
      } else if (delivery.notice() instanceof Notice.Result result) {
        assertThat(requireNonNullElse(visitor.result, result)).isEqualTo(result);
        visitor.result = result;
        seen.add(result.reason().label());
      } else if (delivery.notice() instanceof Notice.Refusal refusal) {
        seen.add(refusal.error().code());
      }
    }

    private void check() {
      var audit = new Audit(fixture.log::forEach);
      assertThat(audit.ledger().closed()).isTrue();
      var gone = new HashMap<String, Integer>();
      for (String line : fixture.log) {
        JsonNode event = Json.tree(line);
        seen.add(event.path("type").asText());
        event
            .path("units")
            .properties()
            .forEach(units -> gone.merge(units.getKey(), units.getValue().asInt(), Integer::sum));
        if (event.hasNonNull("item")) {
          gone.merge(event.path("item").asText(), 1, Integer::sum);
        }
        assertThat(line).doesNotContain("the key of");
      }
      assertThat(gone.getOrDefault("a", 0)).isLessThanOrEqualTo(1);
      assertThat(gone.getOrDefault("b", 0)).isLessThanOrEqualTo(2);

      List<Visitor> served = visitors.stream().filter(visitor -> visitor.result != null).toList();
      assertThat(served.stream().map(visitor -> visitor.result).toList())
          .containsExactlyInAnyOrderElementsOf(
              audit.events().stream()
                  .filter(Event.Settled.class::isInstance)
                  .map(Event.Settled.class::cast)
                  .map(
                      end ->
                          new Notice.Result(
                              end.step(),
                              audit.ledger().terms().scenario().ids(end.items()),
                              end.price(),
                              end.reason()))
                  .toList());
      for (Visitor visitor : visitors) {
        if (visitor.offer != null) {
          assertThat(visitor.result.step()).isEqualTo(visitor.offer.step());
          assertThat(visitor.result.price())
              .isEqualTo(
                  visitor.result.items().stream().mapToDouble(visitor.offer.prices()::get).sum());
          assertThat(visitor.seat).isIn(0, visitor.offer.step());
        }
      }
    }
  }
}
