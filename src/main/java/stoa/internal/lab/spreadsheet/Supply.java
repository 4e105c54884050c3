package stoa.internal.lab.spreadsheet;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/**
 * The units on sale in each episode.
 *
 * @param others the units of each item that is not named
 */
public record Supply(Map<String, Integer> named, int others) {
  private static final Pattern PAIR = Pattern.compile("\\G(.+?)=([^,=]*)(?:,|$)", Pattern.DOTALL);

  /** Reads {@code a=9,b=5}, or one number for every item. */
  public static Supply parse(String text) {
    if (!text.contains("=")) {
      return new Supply(Map.of(), units(text));
    }
    var named = new LinkedHashMap<String, Integer>();
    int end = 0;
    for (Matcher pair = PAIR.matcher(text); pair.find(); end = pair.end()) {
      String item = Cells.clean(pair.group(1));
      BadInput.unless(
          !item.isEmpty() && ItemResolver.fits(item),
          "--supply: an item's name must have from 1 to " + Limits.ID_LENGTH + " characters");
      BadInput.unless(
          named.put(item, units(pair.group(2))) == null,
          "--supply: " + Names.quote(item) + " is named twice");
    }
    BadInput.unless(
        text.substring(end).isBlank(),
        "--supply: " + Names.quote(text.substring(end)) + " has no number; write it as in a=9,b=5");
    return new Supply(named, 0);
  }

  private static int units(String text) {
    BadInput.unless(
        text.strip().matches("\\d{1,7}") && Integer.parseInt(text.strip()) <= Limits.SUPPLY,
        "--supply: %s is not a whole number from 0 to %s; write a=9,b=5, or one number for every item"
            .formatted(Names.quote(text), Limits.SUPPLY));
    return Integer.parseInt(text.strip());
  }
}
