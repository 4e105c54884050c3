package stoa.internal.lab.history;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Night;

/**
 * An amount of money for all items, or one for each of some, as an option gives it.
 *
 * @param flag the option, for messages
 */
public record ItemAmounts(String flag, @Nullable Double all, Map<String, Double> named) {
  private static final Pattern PAIR = Pattern.compile("\\G(.+?)=([^,=]*)(?:,|$)", Pattern.DOTALL);

  /** Reads {@code a=80,b=120}, or one amount for every item. No text gives no amounts. */
  public static ItemAmounts parse(String flag, @Nullable String text) {
    if (text == null || !text.contains("=")) {
      return new ItemAmounts(flag, text == null ? null : amount(flag, text), Map.of());
    }
    var named = new LinkedHashMap<String, Double>();
    int end = 0;
    for (Matcher pair = PAIR.matcher(text); pair.find(); end = pair.end()) {
      String item = pair.group(1).strip();
      BadInput.unless(
          named.put(item, amount(flag, pair.group(2))) == null,
          flag + ": " + Names.quote(item) + " is named twice");
    }
    BadInput.unless(
        text.substring(end).isBlank(),
        flag
            + ": "
            + Names.quote(text.substring(end))
            + " has no amount; write it as in a=80,b=120");
    return new ItemAmounts(flag, null, named);
  }

  static double amount(String flag, String text) {
    BadInput.unless(
        text.strip().matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
            && Double.parseDouble(text) <= Limits.VALUE,
        flag + ": " + Names.quote(text) + " is not an amount from 0 to 1e15, such as 149 or 0.50");
    return Double.parseDouble(text);
  }

  boolean given() {
    return all != null || !named.isEmpty();
  }

  /**
   * The amount for each item; one that has none here keeps its present amount. A room's name stands
   * for all of its nights, but for those that are named themselves.
   */
  public double[] over(List<Item> items, ToDoubleFunction<Item> present) {
    double[] amounts =
        items.stream()
            .mapToDouble(item -> all != null ? all : present.applyAsDouble(item))
            .toArray();
    var positions = new ItemPositions(items);
    List<String> rooms = items.stream().map(item -> Night.roomOf(item.id())).toList();
    named.forEach(
        (id, amount) -> {
          if (positions.find(id) < 0) {
            int[] nights =
                IntStream.range(0, amounts.length)
                    .filter(item -> rooms.get(item).equalsIgnoreCase(id))
                    .toArray();
            BadInput.unless(
                Night.of(id) == null || !rooms.contains(Night.roomOf(id)),
                flag + ": the night " + Names.quote(id) + " is outside the season");
            if (nights.length == 0) {
              throw new BadInput(
                  flag + ": " + Names.unknown("item", id, rooms.stream().distinct().toList()));
            }
            IntStream.of(nights).forEach(item -> amounts[item] = amount);
          }
        });
    named.forEach(
        (id, amount) -> {
          if (positions.find(id) >= 0) {
            amounts[positions.find(id)] = amount;
          }
        });
    return amounts;
  }
}
