package stoa.internal.lab.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.market.Clock;
import stoa.internal.market.Item;

/**
 * Past episodes, oldest first.
 *
 * @param items the first {@code declared} were named by the seller; the rest follow in the order of
 *     the episodes that first want them, so that early episodes say nothing of later ones
 * @param countdown whether time runs from high to low
 */
public record History(
    String name,
    List<Item> items,
    int declared,
    List<Episode> episodes,
    @Nullable Clock clock,
    boolean countdown) {
  public History {
    items = List.copyOf(items);
    episodes = List.copyOf(episodes);
  }

  /** The history as it stood before its last {@code holdout} episodes. */
  public History before(int holdout) {
    Problem.unless(holdout >= 0, "bad_value", "{holdout} must not be negative");
    Problem.unless(
        holdout < episodes.size(),
        "nothing_to_fit",
        "{holdout} %s leaves nothing to fit on: the number of episodes is %s",
        holdout,
        episodes.size());
    List<Episode> earlier = episodes.subList(0, episodes.size() - holdout);
    int known = declared;
    for (int at = 0; at < earlier.size() && known < items.size(); at++) {
      for (Arrival arrival : earlier.get(at).arrivals()) {
        known = Math.max(known, arrival.values().item(arrival.values().size() - 1) + 1);
      }
    }
    return new History(name, items.subList(0, known), declared, earlier, clock, countdown);
  }

  /** The last {@code holdout} episodes alone. */
  public History latest(int holdout) {
    Problem.unless(holdout > 0, "bad_value", "{holdout} must be at least 1");
    Problem.unless(
        holdout <= episodes.size(),
        "bad_value",
        "{holdout} %s is more than the number of episodes, %s",
        holdout,
        episodes.size());
    return new History(name, items, declared, last(holdout), clock, countdown);
  }

  public List<Episode> last(int holdout) {
    return episodes.subList(episodes.size() - holdout, episodes.size());
  }

  History withItems(List<Item> others) {
    return new History(name, others, declared, episodes, clock, countdown);
  }

  public int buyers() {
    return episodes.stream().mapToInt(episode -> episode.arrivals().size()).sum();
  }

  /** 1 if times rise through an episode, and -1 if they fall. */
  int direction() {
    return countdown ? -1 : 1;
  }
}
