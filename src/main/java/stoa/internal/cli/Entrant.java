package stoa.internal.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/**
 * A bot in a tournament's list.
 *
 * @param strategy null for a program of the user's
 * @param command what the list says of it, after the name
 */
record Entrant(String name, @Nullable BuyerStrategy strategy, String command) {
  private static final String STRATEGY = "truthful|random|shade:\\S*";

  /** Reads entries such as {@code shade:0.7} and {@code mine=python3 bot.py}. */
  static List<Entrant> parse(List<String> entries) {
    var entrants = new ArrayList<Entrant>();
    Set<String> names = new HashSet<>();
    for (String entry : entries) {
      String[] parts = entry.split("=", 2);
      String what = parts[parts.length - 1].strip();
      boolean builtIn = what.matches(STRATEGY);
      BadInput.unless(
          builtIn || (parts.length == 2 && !what.isEmpty()),
          Names.quote(entry) + " is not a bot; give truthful, shade:0.8, random or NAME=COMMAND");
      String given = parts[0].strip();
      BadInput.unless(!given.isEmpty(), Names.quote(entry) + " has no name before the =");
      String name = given;
      for (int copy = 2; !names.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = given + "-" + copy;
      }
      entrants.add(new Entrant(name, builtIn ? BuyerStrategy.parse(what) : null, what));
    }
    return entrants;
  }

  /** The user's command, for the system's shell, with the game's link put in or added. */
  List<String> shellCommand(String link) {
    String line = command.contains("{url}") ? command.replace("{url}", link) : command + " " + link;
    return System.getProperty("os.name").startsWith("Windows")
        ? List.of("cmd", "/c", line)
        : List.of("sh", "-c", line);
  }
}
