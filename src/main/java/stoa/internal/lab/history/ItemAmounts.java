package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Night;

/**
 * An amount of money for all items, or one for each of some, as an option gives it.
 *
 * @param option its name, for messages
 */
public record ItemAmounts(String option, @Nullable Double all, Map<String, Double> named) {
  private static final Pattern PAIR = Pattern.compile("\\G(.+?)=([^,=]*)(?:,|$)", Pattern.DOTALL);

  /** Splits {@code a=80,b=120} into its pairs. One amount for every item stays as it is. */
  public static List<String> entries(String option, String text) {
    if (!text.contains("=")) {
      return List.of(text);
    }
    var entries = new ArrayList<String>();
    int end = 0;
    for (Matcher pair = PAIR.matcher(text); pair.find(); end = pair.end()) {
      entries.add(pair.group(1).strip() + "=" + pair.group(2));
    }
    Problem.unless(
        text.substring(end).isBlank(),
        "bad_value",
        "%s: %s has no number; write it as in a=9,b=5",
        Problem.option(option),
        Names.quote(text.substring(end)));
    return entries;
  }

  /** The amounts of those {@link #entries}. */
  public static ItemAmounts of(String option, List<String> entries) {
    var named = new LinkedHashMap<String, Double>();
    for (String entry : entries) {
      int equals = entry.lastIndexOf('=');
      double amount = amount(option, entry.substring(equals + 1));
      if (equals < 0) {
        return new ItemAmounts(option, amount, Map.of());
      }
      String item = entry.substring(0, equals);
      Problem.unless(
          named.put(item, amount) == null,
          "bad_value",
          "%s: %s is named twice",
          Problem.option(option),
          Names.quote(item));
    }
    return new ItemAmounts(option, null, named);
  }

  public static double amount(String option, String text) {
    Problem.unless(
        text.strip().matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
            && Double.parseDouble(text) <= Limits.VALUE,
        "bad_value",
        "%s: %s is not an amount from 0 to 1e15, such as 149 or 0.50",
        Problem.option(option),
        Names.quote(text));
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
            Problem.unless(
                Night.of(id) == null || !rooms.contains(Night.roomOf(id)),
                "bad_value",
                "%s: the night %s is outside the season",
                Problem.option(option),
                Names.quote(id));
            if (nights.length == 0) {
              throw Problem.of(
                      "unknown_item",
                      "%s: %s",
                      Problem.option(option),
                      Names.unknown("item", id, rooms.stream().distinct().toList()))
                  .failure();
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
