package stoa.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Scenario;

/** A damaged scenario is either read, and then sound, or refused in one clear line. */
class ScenarioFuzzTest {
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\d.]+|\\S");
  private static final List<String> ODD =
      List.of(
          "null",
          "true",
          "[]",
          "{}",
          "[[]]",
          "-0",
          "-1",
          "0",
          "1e-400",
          "4.9e-324",
          "1e15",
          "1e400",
          "NaN",
          "-Infinity",
          "+1",
          "01",
          ".5",
          "2147483648",
          "9".repeat(1200),
          "\"\"",
          "\"0/0\"",
          "\"1e999/1e999\"",
          "\"\\ud800\"",
          "\"\\u0000\\n\"",
          "\"\\x\"",
          "'a'",
          "/*",
          "//",
          "\"types\"",
          "\"clock\"");

  @Test
  void damagedScenariosAreReadOrRefused() throws IOException {
    int read = 0;
    int refused = 0;
    for (int seed = 0; seed < 15_000; seed++) {
      var random = new SplittableRandom(seed);
      byte[] bytes = seed % 3 == 0 ? damagedBytes(random) : damagedTokens(random);
      Scenario scenario;
      try {
        scenario = ScenarioReader.read(TextSource.of("s.json", bytes), warning -> {});
      } catch (BadInput e) {
        assertThat(e.getMessage())
            .as("seed %d", seed)
            .matches("s\\.json(:\\d+){0,2}: .{5,600}")
            .doesNotContain("Exception", "Feature", "Source:", "StreamRead");
        refused++;
        continue;
      }
      read++;
      for (DemandPeriod period : scenario.buyers()) {
        assertThat(period.types().stream().mapToDouble(BuyerType::probability).sum())
            .isBetween(0.0, 1 + 1e-12);
      }
      TextSource copy = TextSource.of("copy", ScenarioReaderTest.written(scenario).getBytes(UTF_8));
      Scenario again = ScenarioReader.read(copy, warning -> {});
      assertThat(again.items()).as("seed %d", seed).isEqualTo(scenario.items());
      assertThat(again.buyers()).as("seed %d", seed).isEqualTo(scenario.buyers());
    }
    assertThat(read).isGreaterThan(200);
    assertThat(refused).isGreaterThan(5000);
  }

  private static byte[] damagedBytes(SplittableRandom random) {
    byte[] bytes = ScenarioReaderTest.ROOMS.getBytes(UTF_8);
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  private static byte[] damagedTokens(SplittableRandom random) {
    var tokens =
        new ArrayList<>(
            TOKEN.matcher(ScenarioReaderTest.ROOMS).results().map(found -> found.group()).toList());
    for (int left = random.nextInt(1, 3); left > 0; left--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(4)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
        default -> tokens.set(at, ODD.get(random.nextInt(ODD.size())));
      }
    }
    return String.join(" ", tokens).getBytes(UTF_8);
  }
}
