package stoa.internal.net.cluster;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import stoa.internal.trading.runtime.ServerLog;

/**
 * Who should run which market, as this node sees it. It may be wrong without harm: two owners fence
 * each other out, which costs their buyers time. So a node that has reason to doubt its view
 * pauses, and owns nothing for a while.
 */
public final class Ownership {

  /** A gap between two looks after which the others may have replaced this node. */
  private static final long FREEZE_MS = 4000;

  private static final long DOUBT_MS = 3000;

  /** Long enough to rejoin the others, when there is a sign that they are there. */
  private static final long REJOIN_MS = 10_000;

  private final Network network;
  private final LongSupplier clock;
  private Set<String> members = Set.of();
  private long lastLook;
  private long restUntil;

  /**
   * Until this time, a member that goes missing has most likely dropped this node for being frozen.
   */
  private long wokeUntil;

  private boolean resting;

  Ownership(Network network, LongSupplier clock) {
    this.network = network;
    this.clock = clock;
    lastLook = clock.getAsLong();
    restUntil = lastLook;
    wokeUntil = lastLook;
  }

  /** Rendezvous hashing (Thaler and Ravishankar): only a lost node's markets move when it goes. */
  public static String owner(String market, Collection<String> members) {
    return Collections.max(
        members,
        Comparator.<String>comparingLong(member -> score(market, member))
            .thenComparing(Comparator.naturalOrder()));
  }

  /** Part of the protocol between nodes, which must all agree on it. */
  private static long score(String market, String member) {
    long score = ((long) member.hashCode() << 32) ^ Integer.toUnsignedLong(market.hashCode());
    for (int round = 0; round < 3; round++) {
      score = (score ^ (score >>> 32)) * 0x9e3779b97f4a7c15L;
    }
    return score;
  }

  String owner(String market) {
    return members.isEmpty() ? network.self() : owner(market, members);
  }

  Set<String> members() {
    return members;
  }

  /** Whether this node owns nothing for now, whoever the members are. */
  boolean resting() {
    return resting || members.isEmpty();
  }

  boolean mine(String market) {
    // On waking, requests may be read before the next look.
    return !resting
        && !members.isEmpty()
        && clock.getAsLong() - lastLook < FREEZE_MS
        && owner(market).equals(network.self());
  }

  /** Looks at the members again, and says whether what this node owns may have changed. */
  boolean look() {
    long now = clock.getAsLong();
    if (now - lastLook >= FREEZE_MS) {
      ServerLog.warn("this node stood still for %s ms, and gives its markets up", now - lastLook);
      restUntil = Math.max(restUntil, now + DOUBT_MS);
      wokeUntil = now + REJOIN_MS;
    }
    lastLook = now;
    Set<String> before = members;
    boolean rested = resting;
    members = network.members();
    if (!members.equals(before)) {
      report();
      boolean grew = members.size() > before.size();
      if (grew && 2 * members.size() > network.listed().size() && !before.isEmpty()) {
        restUntil = now;
        wokeUntil = now;
      } else if (!grew && now < wokeUntil) {
        restUntil = now + REJOIN_MS;
      } else if (outnumbered()) {
        restUntil = Math.max(restUntil, now + DOUBT_MS);
      }
    }
    resting = now < restUntil;
    return resting != rested || !members.equals(before);
  }

  /** This node is stopping, and owns nothing from now on. */
  void retire() {
    resting = true;
  }

  /** Another node has written to one of this node's markets. */
  void fenced() {
    if (outnumbered()) {
      restUntil = clock.getAsLong() + REJOIN_MS;
    }
  }

  private boolean outnumbered() {
    return 2 * members.size() < network.listed().size();
  }

  private void report() {
    ServerLog.info("the cluster's members are %s", String.join(", ", new TreeSet<>(members)));
    network.listed().stream()
        .filter(member -> !members.contains(member))
        .sorted()
        .forEach(
            member ->
                ServerLog.warn(
                    "cannot reach member %s: it is down, cut off, or on another database; going on"
                        + " without it",
                    member));
  }
}
