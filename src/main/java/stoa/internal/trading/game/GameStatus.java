package stoa.internal.trading.game;

import java.util.List;

/**
 * Where a game stands.
 *
 * @param round the last that began, or 0
 * @param awaited the players whose reports the open round lacks
 * @param away the players who have no connection
 * @param leftMs the time until the open round's deadline
 */
public record GameStatus(
    String id,
    String name,
    Phase phase,
    int round,
    int rounds,
    List<String> markets,
    List<Standing> standings,
    List<String> awaited,
    List<String> away,
    long leftMs) {
  /** A game waits before each round, and plays until that round's results are out. */
  public enum Phase {
    WAITING,
    PLAYING,
    OVER
  }
}
