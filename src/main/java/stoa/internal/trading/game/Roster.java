package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Names;

/** Who plays a game, by key and by name. A key here is the hash of a player's own. */
final class Roster {
  /** A key's player, and the look of the name that it came with, which it may go on giving. */
  record Entry(Player player, String firstLook) {}

  private final Map<String, Entry> byKey = new HashMap<>();
  private final Map<String, Player> byName = new HashMap<>();

  /** In the order of joining. */
  private final Map<Player, String> keys = new LinkedHashMap<>();

  /** Why each key that once played no longer does. */
  private final Map<String, String> ended = new HashMap<>();

  private final Set<Player> readmitted = new HashSet<>();

  /** Names need only differ here, as earlier releases let in some that look alike. */
  void apply(GameEvent.OfPlayer event) {
    if (event instanceof GameEvent.Joined joined) {
      BadInput.unless(!byName.containsKey(joined.buyer()), "a player joined twice");
      var player = new Player(joined.buyer());
      byName.put(player.name(), player);
      giveKey(player, joined.player());
    } else if (event instanceof GameEvent.Renamed renamed) {
      Player player = named(renamed.buyer());
      byName.remove(player.name());
      BadInput.unless(!byName.containsKey(renamed.name()), "two players have one name");
      player.rename(renamed.name());
      byName.put(player.name(), player);
    } else if (event instanceof GameEvent.Removed removed) {
      Player player = named(removed.buyer());
      endKey(player, "you were removed from this game");
      byName.remove(player.name());
      keys.remove(player);
    } else if (event instanceof GameEvent.Readmitted opened) {
      readmitted.add(named(opened.buyer()));
    } else if (event instanceof GameEvent.Rejoined rejoined) {
      Player player = named(rejoined.buyer());
      BadInput.unless(readmitted.contains(player), "a player came back who was not let in");
      endKey(player, "this player now plays from somewhere else");
      giveKey(player, rejoined.player());
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private void giveKey(Player player, String key) {
    BadInput.unless(!byKey.containsKey(key) && !ended.containsKey(key), "a key joined twice");
    byKey.put(key, new Entry(player, player.look()));
    keys.put(player, key);
  }

  private void endKey(Player player, String why) {
    String key = requireNonNull(keys.get(player));
    byKey.remove(key);
    ended.put(key, why);
    readmitted.remove(player);
  }

  Collection<Player> players() {
    return Collections.unmodifiableSet(keys.keySet());
  }

  boolean has(Player player) {
    return keys.containsKey(player);
  }

  @Nullable Entry entry(@Nullable String key) {
    return byKey.get(key);
  }

  @Nullable String whyEnded(@Nullable String key) {
    return ended.get(key);
  }

  boolean hasName(String name) {
    return byName.containsKey(name);
  }

  Player named(String name) {
    Player player = byName.get(name);
    if (player == null) {
      throw new BadInput("no player is called " + Names.quote(name));
    }
    return player;
  }

  /** The player who has this name, or else one whose name looks like it. */
  @Nullable Player lookingLike(String name) {
    String look = Player.look(name);
    return hasName(name)
        ? named(name)
        : keys.keySet().stream().filter(it -> it.look().equals(look)).findFirst().orElse(null);
  }

  /** Whether the next to join under this player's name takes its place. */
  boolean readmitted(Player player) {
    return readmitted.contains(player);
  }

  /** How many keys it remembers. */
  int keys() {
    return byKey.size() + ended.size();
  }
}
