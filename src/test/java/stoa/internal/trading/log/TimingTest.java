package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Json;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;

/**
 * Deadlines, queues and seats, to the millisecond. Each check compares all that happened in a turn.
 */
class TimingTest {
  private static final String SCENARIO =
      "{'items': [{'id': 'a', 'supply': 9}], 'buyers': [{'repeat': 5, 'types': [{'probability': 1,"
          + " 'values': {'a': 2}}]}]}";
  private static final int ANN = 1;
  private static final int BOB = 2;
  private static final int CY = 3;

  private TestMarket fixture;

  private void open(boolean seats, long stepMs) {
    fixture = new TestMarket(SCENARIO, "greedy", new Rules(seats, 100, stepMs, false), 1);
  }

  /** The turn's events by type, then its notices as connection:text. */
  private String turn() {
    int before = fixture.log.size();
    Stream<String> notices =
        fixture.commit().stream().map(each -> each.connection() + ":" + text(each.notice()));
    return Stream.concat(
            fixture.log.stream().skip(before).map(line -> Json.tree(line).path("type").asText()),
            notices)
        .collect(Collectors.joining(", "));
  }

  private static String text(Notice notice) {
    if (notice instanceof Notice.Offer offer) {
      return "offer " + offer.step() + " for " + offer.deadlineMs();
    }
    if (notice instanceof Notice.Result result) {
      return result.reason().label() + " " + result.step();
    }
    if (notice instanceof Notice.Waiting waiting) {
      return "behind " + waiting.ahead();
    }
    return notice instanceof Notice.Refusal refusal
        ? refusal.error().code()
        : notice instanceof Notice.Left ? "left" : "closed";
  }

  private String send(int connection, Request request) {
    fixture.turns().handle(connection, request, fixture.now);
    return turn();
  }

  private String arrive(int connection, String key) {
    return send(connection, new Request.Arrive("buyer", key, null));
  }

  private String sit(int connection, String key, int step) {
    return send(
        connection, new Request.Arrive("buyer", key, fixture.secret.seats(5).get(step - 1)));
  }

  private String buy(int connection, int step) {
    return send(connection, Request.Choose.of(step, "a"));
  }

  private String at(long time) {
    fixture.now = time;
    fixture.turns().tick(time);
    return turn();
  }

  private String advance(int step) {
    fixture.turns().advance(step, fixture.now);
    return turn();
  }

  @Test
  void anOfferRunsToItsDeadlineThoughItsBuyerIsGone() {
    open(false, 0);
    assertThat(arrive(ANN, "ann")).isEqualTo("offered, 1:offer 1 for 100");
    assertThat(arrive(BOB, "bob")).isEqualTo("queued, 2:behind 1");
    assertThat(send(ANN, new Request.Disconnect())).isEmpty();
    assertThat(at(99)).isEmpty();
    assertThat(arrive(CY, "ann")).isEqualTo("3:offer 1 for 1");
    assertThat(at(100)).isEqualTo("settled, offered, 3:timeout 1, 2:offer 2 for 100");
    assertThat(buy(CY, 1)).isEqualTo("3:timeout 1");
  }

  @Test
  void anAbsentBuyerIsPassedOverAndKeepsThePlaceForOneDeadline() {
    open(false, 0);
    arrive(ANN, "ann");
    arrive(BOB, "bob");
    assertThat(arrive(CY, "cy")).isEqualTo("queued, 3:behind 2");
    send(BOB, new Request.Disconnect());
    at(50);
    assertThat(buy(ANN, 1)).isEqualTo("settled, offered, 1:bought 1, 3:offer 2 for 100");
    arrive(ANN, "ann again");
    at(99);
    assertThat(arrive(BOB, "bob")).isEqualTo("2:behind 1");
    send(BOB, new Request.Disconnect());
    assertThat(at(149)).isEmpty();
    assertThat(buy(CY, 2)).isEqualTo("settled, offered, 3:bought 2, 1:offer 3 for 100");
    assertThat(at(199)).isEqualTo("left");
    assertThat(arrive(BOB, "bob")).isEqualTo("queued, 2:behind 1");
  }

  @Test
  void aBuyerWhoComesBackToAnIdleMarketGetsTheStep() {
    open(false, 0);
    arrive(ANN, "ann");
    arrive(BOB, "bob");
    send(BOB, new Request.Disconnect());
    assertThat(buy(ANN, 1)).isEqualTo("settled, 1:bought 1");
    assertThat(arrive(CY, "bob")).isEqualTo("offered, 3:offer 2 for 100");
  }

  @Test
  void stepsGoByOnlyOnceTheFirstBuyerHasCome() {
    open(false, 30);
    assertThat(at(1000)).isEmpty();
    arrive(ANN, "ann");
    assertThat(at(1090)).isEmpty();
    buy(ANN, 1);
    assertThat(at(1119)).isEmpty();
    assertThat(at(1155)).isEqualTo("skipped, skipped");
    assertThat(at(1210)).isEqualTo("skipped, skipped, closed");
  }

  @Test
  void anAdvanceStartsTheClock() {
    open(false, 30);
    at(1000);
    assertThat(advance(2)).isEqualTo("advanced, skipped");
    assertThat(at(1029)).isEmpty();
    assertThat(at(1030)).isEqualTo("skipped");
  }

  @Test
  void anAdvanceWaitsForTheStandingOfferAndNeverGoesBack() {
    open(false, 0);
    arrive(ANN, "ann");
    arrive(BOB, "bob");
    assertThat(advance(4)).isEqualTo("advanced");
    assertThat(advance(3) + advance(4)).isEmpty();
    assertThat(buy(ANN, 1)).isEqualTo("settled, skipped, offered, 1:bought 1, 2:offer 4 for 100");
  }

  @Test
  void aSeatGetsItsOwnStepAndOnlyOnce() {
    open(true, 0);
    assertThat(at(1000)).isEmpty();
    assertThat(arrive(ANN, "ann")).isEqualTo("1:bad_seat");
    assertThat(sit(BOB, "bob", 2)).isEqualTo("queued, 2:behind 1");
    assertThat(sit(CY, "cy", 2)).isEqualTo("3:seat_taken");
    assertThat(sit(CY, "bob", 3)).isEqualTo("3:key_conflict");
    assertThat(at(1099)).isEmpty();
    assertThat(at(1100)).isEqualTo("skipped, offered, 2:offer 2 for 100");
    assertThat(sit(ANN, "ann", 1)).isEqualTo("1:seat_expired");
    assertThat(sit(CY, "cy", 3)).isEqualTo("queued, 3:behind 1");
    advance(4);
    assertThat(buy(BOB, 2)).isEqualTo("settled, skipped, left, 2:bought 2, 3:seat_expired");
  }

  @Test
  void aRestartGivesTheSameOfferAFreshDeadlineAndKeepsTheQueue() {
    open(false, 0);
    arrive(ANN, "ann");
    arrive(BOB, "bob");
    arrive(CY, "cy");
    fixture.now = 1_000_000;
    fixture.reload(false);
    assertThat(turn()).isEqualTo("resumed");
    assertThat(arrive(ANN, "cy")).isEqualTo("1:behind 2");
    assertThat(arrive(BOB, "ann")).isEqualTo("2:offer 1 for 100");
  }

  @Test
  void theQueueHasALimitAndLeavingFreesAPlace() {
    open(false, 0);
    IntStream.rangeClosed(1, 4).forEach(buyer -> arrive(buyer, "key " + buyer));
    assertThat(arrive(5, "late")).isEqualTo("5:queue_full");
    assertThat(send(BOB, new Request.Leave())).isEqualTo("left, 2:left");
    assertThat(arrive(5, "late")).isEqualTo("queued, 5:behind 3");
  }

  @Test
  void aCloseEndsTheOfferAndTellsThoseWhoWait() {
    open(false, 0);
    arrive(ANN, "ann");
    arrive(BOB, "bob");
    fixture.turns().close(0);
    assertThat(turn()).isEqualTo("stopped, settled, closed, 1:closed 1, 2:closed");
    assertThat(buy(ANN, 1)).isEqualTo("1:closed 1");
    assertThat(arrive(CY, "cy")).isEqualTo("3:closed");
  }
}
