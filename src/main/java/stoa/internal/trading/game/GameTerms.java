package stoa.internal.trading.game;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * All that is fixed when a game opens, its secret aside.
 *
 * @param terms what its markets share, under the game's own id; the deadline is that of a round
 */
public record GameTerms(Terms terms, GameRules rules) {
  public static final long DEFAULT_DEADLINE_MS = 60_000;
  public static final int MOST_ROUNDS = 100;

  /** It leaves room for the ending of its markets' ids. */
  private static final int LONGEST_ID = 160;

  private static final int MOST_PLAYERS = 1000;
  private static final int MOST_DUPLICATE_PLAYERS = 200;
  private static final long LARGEST_MARKET = 50_000;
  private static final long LARGEST_ROUND = 500_000;

  /** Refuses a game that cannot be played, before any time is spent on its plan. */
  public static void check(@Nullable String id, Scenario scenario) {
    BadInput.unless(
        id == null || id.length() <= LONGEST_ID,
        "a game's id has up to " + LONGEST_ID + " characters");
    BadInput.unless(
        size(scenario) <= LARGEST_MARKET,
        "a game's scenario has up to "
            + LARGEST_MARKET
            + " items, steps and values of all steps together, and this one has "
            + size(scenario));
    BadInput.unless(
        !playable(scenario).isEmpty(),
        "no buyer of this scenario wants anything, so a game has no step to give a player");
  }

  private static long size(Scenario scenario) {
    return scenario.options() + scenario.steps() + scenario.items().size();
  }

  /** The steps at which a buyer who wants something may come. */
  static List<Integer> playable(Scenario scenario) {
    return IntStream.rangeClosed(1, scenario.steps())
        .filter(step -> !scenario.buyerAt(step).wanting().isEmpty())
        .boxed()
        .toList();
  }

  public int rounds() {
    return rules.rounds();
  }

  public String id() {
    return terms.market();
  }

  public Scenario scenario() {
    return terms.scenario();
  }

  /** Each market's log holds the whole scenario, so a round has fewer markets of a large one. */
  int mostPlayers() {
    long markets = LARGEST_ROUND / size(scenario());
    return (int)
        (rules.duplicate()
            ? Math.min(MOST_DUPLICATE_PLAYERS, markets)
            : Math.min(MOST_PLAYERS, playable(scenario()).size() * markets));
  }
}
