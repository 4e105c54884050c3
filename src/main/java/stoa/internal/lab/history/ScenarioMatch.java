package stoa.internal.lab.history;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.files.Problem;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/**
 * A scenario and a history that it was not fitted to, over one list of items: the scenario's, and
 * after them, with no supply, those that only the history has.
 */
public record ScenarioMatch(Scenario scenario, History history, List<Problem> warnings) {
  /** Matches items by id, and refuses a scenario whose times are not the history's. */
  public static ScenarioMatch of(Scenario scenario, History history) {
    checkTimes(scenario, history);
    var known = new ItemPositions(scenario.items());
    var items = new ArrayList<>(scenario.items());
    var differing = new ArrayList<String>();
    var taken = new HashSet<Integer>();
    int[] position = history.items().stream().mapToInt(item -> scenario.find(item.id())).toArray();
    Arrays.stream(position).forEach(taken::add);
    for (int at = 0; at < position.length; at++) {
      Item item = history.items().get(at);
      if (position[at] < 0) {
        int alike = known.find(item.id());
        position[at] = taken.add(alike) && alike >= 0 ? alike : items.size();
      }
      if (position[at] == items.size()) {
        items.add(new Item(item.id(), 0));
      }
      if (items.get(position[at]).supply() != item.supply()) {
        differing.add(Names.quote(item.id()) + " " + items.get(position[at]).supply());
      }
    }
    BadInput.unless(
        Arrays.stream(position).anyMatch(item -> item < scenario.items().size()),
        "--scenario: none of its items is in the history, whose items are "
            + Names.list(history.items().stream().map(Item::id).toList()));
    List<Episode> episodes =
        history.episodes().stream().map(episode -> renumbered(episode, position)).toList();
    return new ScenarioMatch(
        scenario.withItems(items),
        new History(
            history.name(), items, items.size(), episodes, history.clock(), history.countdown()),
        differing.isEmpty()
            ? List.of()
            : List.of(
                Problem.of(
                    "other_supplies",
                    "The scenario's supplies hold, not those of {supply}: %s.",
                    Names.list(differing))));
  }

  /** The episodes with values only for the items that the scenario had before it was matched. */
  public List<Episode> episodesWithin(Scenario original) {
    int[] position =
        IntStream.range(0, history.items().size())
            .map(item -> item < original.items().size() ? item : -1)
            .toArray();
    return history.episodes().stream().map(episode -> renumbered(episode, position)).toList();
  }

  private static void checkTimes(Scenario scenario, History history) {
    List<DemandPeriod> periods = scenario.buyers();
    BadInput.unless(
        scenario.steps() > 0 && periods.stream().allMatch(period -> period.window() != null),
        "--scenario: its buyers need a from and a to, as fit writes them, to place the history's"
            + " times");
    BadInput.unless(
        scenario.clock() == null || history.clock() == null || scenario.clock() == history.clock(),
        "--scenario: its clock is not that of --episode");
    double span =
        requireNonNull(periods.get(periods.size() - 1).window()).to()
            - requireNonNull(periods.get(0).window()).from();
    BadInput.unless(
        span * history.direction() >= 0,
        "--scenario: its time runs the other way; "
            + (history.countdown() ? "leave out" : "add")
            + " --countdown");
  }

  private static Episode renumbered(Episode episode, int[] position) {
    var arrivals = new ArrayList<Arrival>();
    for (Arrival arrival : episode.arrivals()) {
      BuyerValues moved = arrival.options().renumbered(position);
      arrivals.add(new Arrival(arrival.time(), moved.items(), moved.bundles()));
    }
    return new Episode(episode.name(), arrivals);
  }
}
