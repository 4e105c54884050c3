package stoa.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.testing.Run;

class EncodingsTest {
  private static final String WORDS =
      "café Küche groß niño ação övre Joe’s £12 12€ Ærø Nº1 ½board 20m² “deluxe” –";
  private static final String ROWS = "2025-05-05 08:29:09,city,11.30\n";

  private static String text(TextSource source) throws IOException {
    var text = new StringWriter();
    try (var in = source.open()) {
      in.transferTo(text);
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE", "UTF-16"})
  void oneAccentIsEnoughWhereverItIs(String encoding) throws IOException {
    for (String word : WORDS.split(" ", -1)) {
      for (String text :
          List.of(
              "{\"items\":[\"" + word + "\"]}",
              "The rooms of the inn and the " + word + " that is on the street for the evening",
              ROWS.replace("city", word).repeat(700),
              ROWS.repeat(700) + word + "\n")) {
        TextSource source = TextSource.of("f", text.getBytes(encoding));
        assertThat(text(source).equals(text))
            .as("%s in %s characters", word, text.length())
            .isTrue();
        assertThat(source.warnings()).hasSize(encoding.startsWith("UTF") ? 0 : 1);
      }
    }
  }

  @Test
  void aCharacterMayLieAcrossTheEndsOfTheSample() throws IOException {
    for (int pad = 8188; pad < 8196; pad++) {
      for (String text :
          List.of(
              "x".repeat(pad) + "€x",
              "x".repeat(pad) + "€".repeat(9000),
              "é" + "x".repeat(8190 + pad) + "€€")) {
        assertThat(text(TextSource.of("f", text.getBytes(UTF_8))).equals(text))
            .as("after %s", pad)
            .isTrue();
      }
    }
  }

  @Test
  void aScenarioAndAPresetTakeTheFlag(@TempDir Path folder) throws IOException {
    Charset polish = Charset.forName("windows-1250");
    Path scenario =
        Files.writeString(
            folder.resolve("s.json"),
            """
            {"items": [{"id": "łódź", "supply": 1}], "buyers": [{"types": [{"probability": 1, "values": {"łódź": 5}}]}]}
            """,
            polish);
    Path preset =
        Files.writeString(
            folder.resolve("p.json"),
            "{\"algorithm\": \"fixed\", \"prices\": {\"łódź\": 4}}",
            polish);
    assertThat(Run.stoa("prices", scenario, "--mechanism", preset, "--table").err())
        .contains("s.json: it is not in Unicode", "p.json: it is not in Unicode", "--encoding");
    Run named = Run.stoa("prices", scenario, "--mechanism", preset, "--table", "--encoding=cp1250");
    assertThat(named.out()).contains("łódź");
    assertThat(named.err()).isEmpty();
    assertThat(Run.stoa("certify", scenario, "--mechanism", preset, "--encoding=cp1250").err())
        .isEmpty();
    assertThat(Run.stoa("plan", scenario, "--encoding=polish").refusal())
        .contains("\"polish\" is not an encoding");
  }
}
