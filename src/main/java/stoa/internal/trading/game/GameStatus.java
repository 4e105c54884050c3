package stoa.internal.trading.game;

import java.util.List;

/**
 * Where a game stands.
 *
 * @param round the last that began, or 0
 * @param roundsRun one fewer than {@code round} during a round, or if the close cut it short
 * @param awaited the players whose reports the open round lacks
 * @param away the players who have no connection
 * @param excused those who left or missed the last round, for whom no round waits
 * @param readmitted those whose place the next to come with their name will take
 * @param leftMs the time until the open round's deadline
 * @param endsInMs the time until it runs if nothing more happens
 */
public record GameStatus(
    String id,
    String name,
    GameRules rules,
    Phase phase,
    int round,
    int roundsRun,
    List<String> markets,
    List<Standing> standings,
    List<String> awaited,
    List<String> away,
    List<String> excused,
    List<String> readmitted,
    long leftMs,
    long endsInMs) {
  /** A game waits before each round, and plays until that round's results are out. */
  public enum Phase {
    WAITING,
    PLAYING,
    OVER
  }
}
