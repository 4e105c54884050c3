package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the different texts of a column, so that each is kept once. */
final class DistinctTexts {
  private final Map<String, Integer> numbers = new HashMap<>();
  final List<String> texts = new ArrayList<>();

  int number(String text) {
    return numbers.computeIfAbsent(
        text,
        unused -> {
          texts.add(text);
          return texts.size() - 1;
        });
  }
}
