package stoa.internal.trading.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.ById;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.Audit;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Listener;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.PlayedTurn;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/**
 * Plays random games with lost connections and crashes, against a model of what each player did.
 */
class GameModelTest {
  private static final long DEADLINE_MS = 120_000;
  private static final long GRACE_MS = GameRules.DEFAULT_GRACE_MS;

  /** Nobody can come at step 1, and at the others most often nobody does. */
  private static final String SCENARIO =
      """
      {"objective": "%s", "ties": "%s",
       "items": [{"id": "a", "supply": 2, "floor": 2}, {"id": "b", "floor": 3}],
       "buyers": [{"types": [{"probability": 0.5, "values": {}}]},
         {"repeat": 4, "types": [{"probability": 0.1, "values": {"a": 2, "b": 8}},
           {"probability": 0.2, "values": {"a": 0}},
           {"probability": 0.3, "values": {"a": 5}%s}]}]}
      """;

  private static final String BUNDLE =
      ", \"bundles\": [{\"items\": [\"a\", \"b\"], \"value\": 12}]";

  private static final class Table implements Listener<GameEvent> {
    final Secret secret;
    final Mechanism mechanism;
    final List<String> lines = new ArrayList<>();
    final Map<Long, Notice> heard = new HashMap<>();
    EventLog<GameEvent, GameLedger> log;
    Game game;
    long now;

    Table(int seed, int rounds) {
      this(seed, rounds, false);
    }

    Table(int seed, int rounds, boolean duplicate) {
      boolean plain = seed % 2 == 0;
      String text =
          SCENARIO.formatted(
              seed % 4 == 1 ? "revenue" : "welfare", plain ? "pass" : "buy", plain ? "" : BUNDLE);
      Scenario scenario = ScenarioReader.read(TextSource.of("test", text), warning -> {});
      Plan plan =
          new Planner(Solver.AUTO, Planner.DEFAULT_GAP, 60, (share, note) -> {})
              .plan(new Edges(scenario));
      var terms =
          new Terms(
              "g",
              new Rules(false, DEADLINE_MS, 0, true),
              Presets.named(plain ? "pivotal" : "forecast"),
              plan);
      mechanism = new MechanismFactory(terms.plan()).build(terms.mechanism()).mechanism();
      secret = Secret.create(String.valueOf(seed));
      log =
          GameCodec.open(
              new GameTerms(terms, new GameRules(rounds, duplicate, GRACE_MS)), secret, 0);
      restart();
    }

    void restart() {
      lines.addAll(log.drain().lines());
      log = new EventLog<>(new GameCodec(secret, UnaryOperator.identity()));
      lines.forEach(log::read);
      game = new Game(log.ledger(), new VisitConnections(), this);
      game.start(now);
    }

    void arrive(long player) {
      game.handle(player, new Request.Arrive("p" + player, "key" + player, null), now);
    }

    void report(long connection, int round) {
      game.handle(connection, new Request.Report(round, NamedValues.NONE), now);
    }

    /** A round in which only these report. */
    void playRound(long... reporting) {
      game.startRound(now);
      for (long connection : reporting) {
        report(connection, log.ledger().round());
      }
      game.endRound();
      game.score(mechanism, 0);
    }

    ErrorCode error(long connection) {
      return ((Notice.Refusal) heard.get(connection)).error();
    }

    @Override
    public void record(GameEvent event) {
      log.record(event, now);
    }

    @Override
    public void tell(long connection, Notice notice) {
      heard.put(connection, notice);
    }
  }

  @Test
  void everyRoundFollowsItsReportsAndItsMarketsAudit() {
    IntStream.range(0, 12).forEach(GameModelTest::play);
  }

  private static void play(int seed) {
    var random = new SplittableRandom(seed);
    var table = new Table(seed, 3);
    var totals = new HashMap<String, Double>();
    int players = 0;
    for (int round = 1; round <= 3; round++) {
      players += random.nextInt(1, 5);
      IntStream.range(0, players).forEach(table::arrive);
      table.game.startRound(table.now);
      var values = new HashMap<String, NamedValues>();
      table.heard.forEach(
          (player, notice) -> values.put("p" + player, ((Notice.Dealt) notice).values()));
      var reports = new HashMap<String, NamedValues>();
      for (long player = 0; player < players; player++) {
        if (random.nextInt(6) == 0) {
          table.restart();
          IntStream.range(0, players).forEach(table::arrive);
          assertThat(((Notice.Dealt) table.heard.get(player)).values())
              .isEqualTo(values.get("p" + player));
        }
        assertThat(table.log.ledger().locked()).isFalse();
        if (random.nextInt(5) == 0) {
          table.game.handle(player, new Request.Disconnect(), table.now);
        } else {
          NamedValues report =
              random.nextBoolean()
                  ? values.get("p" + player)
                  : NamedValues.of(
                      Map.of("a", (double) random.nextInt(9), "b", (double) random.nextInt(9)));
          reports.put("p" + player, report);
          table.game.handle(player, new Request.Report(round, report), table.now);
          table.game.handle(player, new Request.Report(round, NamedValues.NONE), table.now);
        }
      }
      table.now += DEADLINE_MS;
      table.game.tick(table.now);
      if (random.nextBoolean()) {
        table.restart();
      }
      List<RoundMarket.Played> markets = table.game.score(table.mechanism, 0);
      assertThat(markets).hasSize((players + 3) / 4);
      var logs = new HashMap<String, Audit>();
      markets.forEach(
          market ->
              logs.put(
                  market.log().ledger().terms().market(),
                  new Audit(market.log().drain().lines()::forEach)));
      assertThat(table.log.ledger().turns(round)).hasSize(players);
      for (PlayedTurn turn : table.log.ledger().turns(round)) {
        assertThat(turn.round()).isEqualTo(round);
        assertThat(turn.values()).isEqualTo(values.get(turn.buyer()));
        assertThat(turn.reported()).isEqualTo(reports.get(turn.buyer()));
        check(turn, logs.get(turn.market()));
        totals.merge(turn.buyer(), turn.surplus(), Double::sum);
      }
    }
    GameStatus last = table.game.status();
    assertThat(last.phase()).isEqualTo(GameStatus.Phase.OVER);
    assertThat(last.standings())
        .hasSize(players)
        .allSatisfy(
            each -> assertThat(each.surplus()).isCloseTo(totals.get(each.buyer()), within(1e-9)));
    table.restart();
    assertThat(table.game.status().standings()).isEqualTo(last.standings());
  }

  /** Tries every set of items at the prices that the market's log has. */
  private static void check(PlayedTurn turn, Audit audit) {
    assertThat(audit.ledger().closed()).isTrue();
    Scenario scenario = audit.ledger().terms().scenario();
    Event.Offered offer =
        audit.events().stream()
            .filter(Event.Offered.class::isInstance)
            .map(Event.Offered.class::cast)
            .filter(each -> each.step() == turn.step())
            .findAny()
            .orElseThrow();
    assertThat(offer.buyer()).isEqualTo(turn.buyer());
    assertThat(NamedValues.of(offer.values(), scenario)).isEqualTo(turn.values());
    assertThat(turn.values().items().get("a")).isPositive();
    assertThat(ById.amounts(offer.prices(), scenario)).isEqualTo(turn.prices());
    NamedValues said = Objects.requireNonNullElse(turn.reported(), NamedValues.NONE);
    assertThat(gain(said, turn.items(), turn)).isCloseTo(best(said, turn), within(1e-9));
    assertThat(turn.surplus()).isCloseTo(gain(turn.values(), turn.items(), turn), within(1e-9));
    assertThat(turn.surplus() + turn.lostByLying())
        .isCloseTo(best(turn.values(), turn), within(1e-9));
  }

  private static double best(NamedValues values, PlayedTurn turn) {
    return Stream.of(List.<String>of(), List.of("a"), List.of("b"), List.of("a", "b"))
        .mapToDouble(items -> gain(values, items, turn))
        .max()
        .orElseThrow();
  }

  private static double gain(NamedValues values, List<String> items, PlayedTurn turn) {
    double worth =
        items.size() == 2 && !values.bundles().isEmpty()
            ? 12
            : items.stream()
                .mapToDouble(item -> values.items().getOrDefault(item, 0.0))
                .max()
                .orElse(0);
    return worth - items.stream().mapToDouble(item -> turn.prices().getOrDefault(item, 1e9)).sum();
  }

  @Test
  void aRoundThatStartsWithEveryPhoneLockedWaitsForItsFirstReport() {
    var table = new Table(0, 2);
    table.arrive(0);
    table.arrive(1);
    table.game.handle(0, new Request.Disconnect(), 1);
    table.game.handle(1, new Request.Disconnect(), 1);
    long start = 2 * GRACE_MS;
    table.game.startRound(start);
    assertThat(table.game.nextDeadline()).isEqualTo(start + DEADLINE_MS);
    table.arrive(0);
    table.game.handle(0, new Request.Report(1, NamedValues.NONE), start + 1);
    assertThat(table.game.nextDeadline()).isEqualTo(start + GRACE_MS);
    assertThat(table.game.status().endsInMs()).isEqualTo(GRACE_MS - 1);
  }

  @Test
  void aPlayerWithTwoTabsHearsOnBothAndIsAwayOnlyWithNone() {
    var table = new Table(0, 1);
    table.arrive(0);
    table.arrive(1);
    table.game.handle(11, new Request.Arrive("p1", "key1", null), 0);
    table.game.startRound(0);
    assertThat(table.heard.get(11L))
        .isInstanceOf(Notice.Dealt.class)
        .isEqualTo(table.heard.get(1L));
    table.report(0, 1);
    table.game.handle(11, new Request.Disconnect(), 0);
    assertThat(table.game.nextDeadline()).isEqualTo(DEADLINE_MS);
    table.game.handle(1, new Request.Disconnect(), 5);
    assertThat(table.game.status().away()).containsExactly("p1");
    assertThat(table.game.nextDeadline()).isEqualTo(5 + GRACE_MS);
  }

  @Test
  void noRoundWaitsForOneWhoMissedTheLastUntilItGivesASign() {
    var table = new Table(0, 4);
    table.arrive(0);
    table.arrive(1);
    table.playRound(0);
    table.game.startRound(0);
    assertThat(((Notice.Dealt) table.heard.get(1L)).excused()).isTrue();
    table.report(0, 2);
    assertThat(table.log.ledger().locked()).isTrue();
    table.game.score(table.mechanism, 0);
    table.report(1, 2);
    table.game.startRound(0);
    table.report(0, 3);
    assertThat(table.game.nextDeadline()).isEqualTo(DEADLINE_MS);
  }

  @Test
  void theQuickestDoesNotEndTheRoundForAClassThatMissedTheLast() {
    var table = new Table(0, 2);
    IntStream.range(0, 5).forEach(table::arrive);
    table.playRound(0);
    table.game.startRound(0);
    table.report(0, 2);
    assertThat(table.game.nextDeadline()).isEqualTo(GRACE_MS);
  }

  @Test
  void aNewConnectionGetsEveryResultAndSilenceIsCountedApart() {
    var table = new Table(0, 9);
    table.arrive(0);
    IntStream.range(0, 4).forEach(round -> table.playRound(0));
    IntStream.range(0, 4).forEach(round -> table.playRound());
    table.game.startRound(0);
    table.restart();
    table.arrive(0);
    Notice.Score score = ((Notice.Dealt) table.heard.get(0L)).score();
    assertThat(score.results())
        .extracting(PlayedTurn::round)
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(score.lostBySilence())
        .isPositive()
        .isLessThan(score.lostByLying())
        .isCloseTo(
            score.results().stream().skip(4).mapToDouble(PlayedTurn::lostByLying).sum(),
            within(1e-9));
    assertThat(table.game.status().standings().get(0).missed()).isEqualTo(4);
  }

  @Test
  void playersAreRenamedRemovedAndLetBackInEvenDuringARound() {
    var table = new Table(0, 2);
    IntStream.range(0, 3).forEach(table::arrive);
    table.game.startRound(0);
    table.game.change(new GameEvent.Renamed("p0", "ann"), 0);
    table.game.change(new GameEvent.Readmitted("p1"), 0);
    table.game.handle(7, new Request.Arrive("P1 ", "a new phone", null), 0);
    assertThat(table.error(1)).isEqualTo(ErrorCode.REMOVED);
    table.game.handle(8, new Request.Arrive("p1", "a third phone", null), 0);
    assertThat(table.error(8)).isEqualTo(ErrorCode.NAME_TAKEN);
    table.game.handle(9, new Request.Arrive("p0", "a newcomer", null), 0);
    table.arrive(0);
    table.report(0, 1);
    table.report(7, 1);
    assertThat(table.game.status().awaited()).containsExactly("p2");
    table.game.change(new GameEvent.Removed("p2"), 0);
    table.game.score(table.mechanism, 0);
    table.restart();
    assertThat(table.log.ledger().turns(1))
        .allMatch(turn -> turn.reported() != null)
        .extracting(PlayedTurn::buyer)
        .containsExactlyInAnyOrder("ann", "p1");
    for (long ended : List.of(1, 2)) {
      table.arrive(ended);
      assertThat(table.error(ended)).isEqualTo(ErrorCode.REMOVED);
    }
  }

  @Test
  void namesThatLookAlikeOrCannotBeSeenAreRefused() {
    var table = new Table(0, 1);
    table.game.handle(0, new Request.Arrive("ann lée", "first", null), 0);
    for (String name : List.of("Ann Lée ", "ann\u00a0 le\u0301e", "\uff41nn l\u200bée\ufe0f")) {
      table.game.handle(1, new Request.Arrive(name, "second", null), 0);
      assertThat(table.error(1)).as(name).isEqualTo(ErrorCode.NAME_TAKEN);
    }
    for (String name : List.of(" ", "\u200b\u2060", "\u3164", "\uffa0", "\u2800")) {
      table.game.handle(1, new Request.Arrive(name, "second", null), 0);
      assertThat(table.error(1)).as(name).isEqualTo(ErrorCode.BAD_MESSAGE);
    }
  }

  @Test
  void inADuplicateGameNobodyIsEverAheadOfTheTruth() {
    double lost = 0;
    for (int seed = 0; seed < 8; seed++) {
      var random = new SplittableRandom(seed);
      var table = new Table(seed, 6, true);
      IntStream.range(0, 4).forEach(table::arrive);
      for (int round = 1; round <= 6; round++) {
        table.game.startRound(0);
        NamedValues truth = ((Notice.Dealt) table.heard.get(0L)).values();
        table.game.handle(0, new Request.Report(round, truth), 0);
        for (long liar = 1; liar < 4; liar++) {
          var lie = Map.of("a", (double) random.nextInt(9), "b", (double) random.nextInt(9));
          table.game.handle(liar, new Request.Report(round, NamedValues.of(lie)), 0);
        }
        table.restart();
        assertThat(table.game.score(table.mechanism, 0))
            .hasSize(4)
            .allMatch(market -> new Audit(market.log().drain().lines()::forEach).ledger().closed());
        IntStream.range(0, 4).forEach(table::arrive);
        List<PlayedTurn> turns = table.log.ledger().turns(round);
        PlayedTurn truthful = turns.get(0);
        for (PlayedTurn turn : turns) {
          assertThat(List.of(turn.step(), turn.values(), turn.prices()))
              .isEqualTo(List.of(truthful.step(), truth, truthful.prices()));
          assertThat(turn.surplus()).isLessThanOrEqualTo(truthful.surplus());
          lost += truthful.surplus() - turn.surplus();
        }
      }
    }
    assertThat(lost).isPositive();
  }

  @Test
  void aRoundWaitsForThePresentAndNotForTheGone() {
    var table = new Table(0, 2);
    table.arrive(0);
    table.arrive(1);
    assertThat(table.game.nextDeadline()).isEqualTo(TurnMarket.NEVER);
    table.game.startRound(5);
    table.game.handle(0, new Request.Report(1, NamedValues.NONE), 6);
    table.arrive(2);
    assertThat(table.heard.get(2L)).isInstanceOf(Notice.Lobby.class);
    assertThat(table.game.nextDeadline()).isEqualTo(5 + DEADLINE_MS);
    table.game.handle(1, new Request.Disconnect(), 7);
    assertThat(table.game.nextDeadline()).isEqualTo(7 + GRACE_MS);
    table.arrive(1);
    assertThat(table.game.nextDeadline()).isEqualTo(5 + DEADLINE_MS);
    table.game.handle(1, new Request.Leave(), 8);
    table.game.score(table.mechanism, 0);
    table.game.startRound(9);
    table.game.handle(0, new Request.Report(2, NamedValues.NONE), 9);
    table.game.handle(2, new Request.Report(2, NamedValues.NONE), 9);
    assertThat(table.log.ledger().locked()).isTrue();
  }

  @Test
  void playersAreDealtTheTypesInProportion() {
    var table = new Table(0, 1);
    IntStream.range(0, 1000).forEach(table::arrive);
    table.game.startRound(0);
    // 0.1 against 0.3, within four standard deviations.
    assertThat(
            table.heard.values().stream()
                .filter(notice -> ((Notice.Dealt) notice).values().items().containsKey("b"))
                .count())
        .isBetween(195L, 305L);
    table.arrive(1000);
    assertThat(((Notice.Refusal) table.heard.get(1000L)).error()).isEqualTo(ErrorCode.QUEUE_FULL);
  }
}
