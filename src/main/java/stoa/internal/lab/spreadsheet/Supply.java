package stoa.internal.lab.spreadsheet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/**
 * The units on sale in each episode.
 *
 * @param others the units of each item that is not named
 */
public record Supply(Map<String, Integer> named, int others) {

  /** Reads {@code a=9,b=5}, or one number for every item. */
  public static Supply parse(String text) {
    return of(ItemAmounts.entries("supply", text));
  }

  /** The same, from {@link ItemAmounts#entries}. */
  public static Supply of(List<String> entries) {
    var named = new LinkedHashMap<String, Integer>();
    for (String entry : entries) {
      int equals = entry.lastIndexOf('=');
      if (equals < 0) {
        return new Supply(Map.of(), units(entry));
      }
      String item = Cells.clean(entry.substring(0, equals));
      Problem.unless(
          !item.isEmpty() && ItemResolver.fits(item),
          "bad_value",
          "{supply}: an item's name must have from 1 to %s characters",
          Limits.ID_LENGTH);
      Problem.unless(
          named.put(item, units(entry.substring(equals + 1))) == null,
          "bad_value",
          "{supply}: %s is named twice",
          Names.quote(item));
    }
    return new Supply(named, 0);
  }

  private static int units(String text) {
    int units = text.strip().matches("\\d{1,7}(\\.0*)?") ? (int) Double.parseDouble(text) : -1;
    Problem.unless(
        units >= 0 && units <= Limits.SUPPLY,
        "bad_value",
        "{supply}: %s is not a whole number from 0 to %s; write a=9,b=5, or one number for every"
            + " item",
        Names.quote(text),
        Limits.SUPPLY);
    return units;
  }
}
