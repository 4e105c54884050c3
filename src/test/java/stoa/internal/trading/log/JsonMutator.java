package stoa.internal.trading.log;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages JSON text at random, mostly in ways that leave it JSON. */
public final class JsonMutator {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|[-\\d.eE]{1,30}|true|false|null");
  private static final List<String> ODD =
      List.of(
          "null",
          "true",
          "0",
          "-0.0",
          "-1",
          "1",
          "2",
          "0.5",
          "7",
          "1000001",
          "2147483648",
          "1e15",
          "1e308",
          "1e999",
          "4.9e-324",
          "NaN",
          "[]",
          "{}",
          "[[1]]",
          "{\"a\":1}",
          "\"\"",
          "\"a\"",
          "\"\\ud800\"",
          "\"\\u0000\\n\"",
          "\"" + "x".repeat(300) + "\"",
          "[".repeat(100));

  private JsonMutator() {}

  public static String mangle(String json, Random random) {
    List<MatchResult> tokens = TOKEN.matcher(json).results().toList();
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    String head = json.substring(0, token.start());
    String tail = json.substring(token.end());
    return switch (random.nextInt(10)) {
      case 0 -> json.substring(0, 1 + random.nextInt(json.length() - 1));
      case 1 -> head + (char) random.nextInt(0x250) + tail;
      case 2, 3, 4 -> head + tokens.get(random.nextInt(tokens.size())).group() + tail;
      default -> head + ODD.get(random.nextInt(ODD.size())) + tail;
    };
  }
}
