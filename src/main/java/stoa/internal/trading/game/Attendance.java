package stoa.internal.trading.game;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Which players are there, and how long a round waits for each. None of it is logged. */
final class Attendance {
  private static final int MOST_CONNECTIONS = 8;

  private final long graceMs;
  private final Map<Player, Set<Long>> connections = new HashMap<>();
  private final Map<Player, Long> awaySince = new HashMap<>();
  private final Set<Player> left = new HashSet<>();

  /** They sent no report in the last round, and have given no sign since. */
  private final Set<Player> missed = new HashSet<>();

  Attendance(long graceMs) {
    this.graceMs = graceMs;
  }

  /** Returns whether the connection is new. A player with too many stops hearing on the oldest. */
  boolean connect(Player player, long connection) {
    Set<Long> own = connections.computeIfAbsent(player, unused -> new LinkedHashSet<>());
    if (!own.add(connection)) {
      return false;
    }
    if (own.size() > MOST_CONNECTIONS) {
      own.remove(own.iterator().next());
    }
    awaySince.remove(player);
    left.remove(player);
    missed.remove(player);
    return true;
  }

  void disconnect(Player player, long connection, long time) {
    Set<Long> own = connections.get(player);
    if (own != null && own.remove(connection) && own.isEmpty()) {
      awaySince.put(player, time);
    }
  }

  /** Notes a player who has had no connection since the game was taken up. */
  void absent(Player player, long time) {
    if (connectionsOf(player).isEmpty()) {
      awaySince.put(player, time);
    }
  }

  void leave(Player player, long time) {
    forget(player);
    awaySince.put(player, time);
    left.add(player);
  }

  void forget(Player player) {
    connections.remove(player);
    awaySince.remove(player);
    left.remove(player);
    missed.remove(player);
  }

  void missedRound(Player player) {
    missed.add(player);
  }

  /** Even a late report shows that the player is there. */
  void heardReport(Player player) {
    missed.remove(player);
  }

  Set<Long> connectionsOf(Player player) {
    return connections.getOrDefault(player, Set.of());
  }

  boolean away(Player player) {
    return awaySince.containsKey(player);
  }

  /** Whether rounds go on without this player's report. */
  boolean excused(Player player) {
    return left.contains(player) || missed.contains(player);
  }

  /**
   * Until when a round that began at {@code start} waits for a player, its deadline aside.
   *
   * @param fewReports whether fewer than half have reported. A class that was too slow for one
   *     round then has the grace to show that it is there, or its quickest would end every round.
   */
  long waitedForUntil(Player player, long start, boolean fewReports) {
    Long since = awaySince.get(player);
    if (excused(player)) {
      return since == null && fewReports ? start + graceMs : start;
    }
    return since == null ? Long.MAX_VALUE : Math.max(since, start) + graceMs;
  }
}
