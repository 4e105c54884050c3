package stoa.internal.trading.turns;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which connection speaks for which visit. It is not logged, and outlives a reloaded ledger. */
public final class VisitConnections {
  private final Map<Long, String> current = new HashMap<>();
  private final Map<Long, Set<String>> known = new HashMap<>();
  private final Map<String, Long> owners = new HashMap<>();

  /** The newest connection to show a visit's key owns it. */
  public void attach(long connection, String visit) {
    current.put(connection, visit);
    known.computeIfAbsent(connection, unused -> new HashSet<>()).add(visit);
    owners.put(visit, connection);
  }

  /** Forgets a connection, and returns the visit that it leaves without an owner, if any. */
  public @Nullable String detach(long connection) {
    String visit = current.remove(connection);
    boolean owned = visit != null && owns(connection, visit);
    requireNonNullElse(known.remove(connection), Set.<String>of())
        .forEach(each -> owners.remove(each, connection));
    return owned ? visit : null;
  }

  /** Forgets a visit that its owner has given up. */
  void forget(long connection, String visit) {
    current.remove(connection);
    owners.remove(visit);
    known.getOrDefault(connection, new HashSet<>()).remove(visit);
  }

  public Set<Long> connections() {
    return Set.copyOf(current.keySet());
  }

  public @Nullable String visitOf(long connection) {
    return current.get(connection);
  }

  public @Nullable Long ownerOf(String visit) {
    return owners.get(visit);
  }

  boolean owns(long connection, String visit) {
    return Objects.equals(owners.get(visit), connection);
  }

  boolean knows(long connection, String visit) {
    return known.getOrDefault(connection, Set.of()).contains(visit);
  }
}
