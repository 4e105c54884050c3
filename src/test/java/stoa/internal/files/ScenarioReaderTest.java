package stoa.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;
import stoa.internal.market.Window;

class ScenarioReaderTest {
  static final String ROOMS =
      """
      {
        "name": "two-rooms",
        "items": [{"id": "garden", "floor": 5}, {"id": "séa", "supply": 2}],
        "buyers": [
          {"id": "early", "repeat": 3, "from": "08:00", "to": 36000, "types": [
            {"id": "family", "probability": 0.4, "values": {"séa": 120, "garden": 90}},
            {"probability": "1/3", "values": {"séa": 200, "garden": 0}}]}
        ]
      }
      """;

  private final List<String> warnings = new ArrayList<>();

  private Scenario read(String text) {
    return ScenarioReader.read(TextSource.of("s.json", text), warnings::add);
  }

  static String written(Scenario scenario) throws IOException {
    var text = new StringWriter();
    ScenarioWriter.write(scenario, text);
    return text.toString();
  }

  private static void assertRooms(Scenario scenario) {
    assertThat(scenario.name()).isEqualTo("two-rooms");
    assertThat(scenario.items()).containsExactly(new Item("garden", 1, 5), new Item("séa", 2));
    assertThat(scenario.buyers())
        .containsExactly(
            new DemandPeriod(
                "early",
                3,
                List.of(
                    new BuyerType("family", 0.4, Amounts.of(Map.of(0, 90.0, 1, 120.0))),
                    new BuyerType("2", 1.0 / 3, Amounts.of(1, 200))),
                new Window(8 * 3600, 36000)));
  }

  @Test
  void readsEveryFieldAndFillsInDefaults() {
    assertRooms(read(ROOMS));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,1",
    "UTF-8,2",
    "UTF-16LE,1",
    "UTF-16BE,1",
    "UTF-16LE,0",
    "UTF-16BE,0",
    "UTF-32LE,1",
    "UTF-32BE,1",
    "windows-1252,0"
  })
  void readsAnyEncoding(String charset, int marks) {
    byte[] bytes = ("\ufeff".repeat(marks) + ROOMS).getBytes(Charset.forName(charset));
    var said = new ArrayList<String>();
    assertRooms(ScenarioReader.read(TextSource.of("s.json", bytes), said::add));
    assertThat(said).hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @Test
  void acceptsCommentsAndTrailingCommas() {
    assertRooms(
        read(
            "\ufeff// rooms\r\n# more\r"
                + ROOMS.replace("]", ",] /* end */").replace("2}", "2.0,}")));
  }

  @Test
  void findsAnItemHoweverItsAccentIsStored() {
    assertRooms(read(ROOMS.replace("\"séa\":", "\"se\u0301a\":")));
  }

  @Test
  void takesFieldsInAnyOrderAndIsNamedAfterItsFile() {
    Scenario scenario =
        read(
            "{'buyers': [{'types': [{'values': {'7': 2}, 'probability': 1}]}], 'items': [{'id': 7, 'supply': 0}]}"
                .replace('\'', '"'));
    assertThat(scenario.name()).isEqualTo("s");
    assertThat(scenario.items()).containsExactly(new Item("7", 0));
    assertThat(scenario.buyerAt(1).valuesOf(0).items()).isEqualTo(Amounts.of(0, 2));
  }

  @Test
  void readsAScenarioInsideAnotherDocument() {
    TextSource request =
        TextSource.of("request", "{\"seed\": [1], \"scenario\": " + ROOMS + ", \"deal\": true}");
    assertRooms(ScenarioReader.read(request, List.of("scenario"), warnings::add));
  }

  @ParameterizedTest
  @CsvSource({"0.6000000001,0", "0.6005,1", "0.601,1"})
  void scalesASumJustAboveOne(String second, int warned) {
    List<BuyerType> types = read(ROOMS.replace("\"1/3\"", second)).buyerAt(1).types();
    assertThat(types.get(0).probability() + types.get(1).probability())
        .isBetween(1 - 1e-15, 1 + 1e-15);
    assertThat(warnings)
        .hasSize(warned)
        .allMatch(text -> text.startsWith("s.json:7:") && text.endsWith("scaled to 1"));
  }

  @Test
  void doesNotFloodWithWarnings() {
    read(
        "{\"items\": [], \"buyers\": ["
            + "{\"types\": [{\"probability\": 1.0005, \"values\": {}}]},".repeat(100)
            + "]}");
    assertThat(warnings).hasSize(6).last().asString().contains("95 more buyers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "supply": 2   | "suply": 2         | 3 | items[1].suply: unknown field "suply" (did you mean "supply"?)
          "supply": 2   | "supply": -1       | 3 | items[1].supply: -1 is negative
          "supply": 2   | "supply": 1.5      | 3 | items[1].supply: 1.5 is not a whole number
          "supply": 2   | "supply": 1000001  | 3 | items[1].supply: 1000001 is above the limit of 1000000
          "supply": 2   | "supply": "2"      | 3 | items[1].supply: expected a number, found a string
          "supply": 2   | "id": "x"          | 3 | items[1].id: this field is given twice
          "id": "séa"   | "id": "garden"     | 3 | items[1].id: the item id "garden" is repeated
          "id": "séa"   | "id": ""           | 3 | items[1].id: it must have from 1 to 200 characters
          "id": "séa"   | "id": "\\ud800"    | 3 | items[1].id: it has half of a surrogate pair
          "id": "séa"   | "floor": 1         | 3 | items[1]: the field "id" is missing
          "floor": 5    | "floor": -5        | 3 | items[0].floor: -5 is negative
          "repeat": 3   | "repeat": 1e30     | 5 | buyers[0].repeat: 1e30 is above the limit of 1000000
          "08:00"       | "soon"             | 5 | buyers[0].from: "soon" is not a time
          "to": 36000   | "to": null         | 7 | buyers[0]: the field "to" is missing
          "family"      | "2"                | 7 | buyers[0].types[1]: the type id "2" is repeated
          0.4           | -0.4               | 6 | buyers[0].types[0].probability: -0.4 is negative
          0.4           | 40                 | 6 | buyers[0].types[0].probability: a probability must be at most 1
          0.4           | 0.668              | 7 | buyers[0].types: the probabilities sum to 1.001333333, above 1
          "1/3"         | "1/0"              | 7 | buyers[0].types[1].probability: "1/0" is not a probability
          120           | NaN                | 6 | buyers[0].types[0].values.séa: "NaN" is not a finite number
          120           | 1e999              | 6 | buyers[0].types[0].values.séa: "1e999" is not a finite number
          120           | 2e15               | 6 | buyers[0].types[0].values.séa: 2e15 is above the limit
          "garden": 90  | "gardn": 90        | 6 | buyers[0].types[0].values.gardn: unknown item "gardn" (did you mean "garden"?)
          "garden": 90  | "séa": 90          | 6 | buyers[0].types[0].values.séa: this key is given twice
          "repeat": 3,  | "repeat": 3        | 5 | buyers[0].repeat: not valid JSON
          "name"        | "clock"            | 2 | clock: unknown clock "two-rooms"
          """)
  void refusesWithTheFileThePlaceAndTheCause(
      String sound, String broken, int line, String message) {
    assertThatThrownBy(() -> read(ROOMS.replace(sound, broken)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("s.json:" + line + ":")
        .hasMessageContaining(": " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                               | it is empty
          []                               | expected an object, found a list
          {"items": []}                    | the field "buyers" is missing
          {"items": null, "buyers": []}    | the field "items" is missing
          {"items": [], "buyers": []} {}   | there is more text after the end
          {"items": [                      | not valid JSON
          """)
  void refusesABrokenDocument(String text, String message) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }

  @Test
  void limitsNestingAndIds() {
    assertThatThrownBy(() -> read("{\"$schema\": " + "[".repeat(100_000)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("(32)");
    assertThat(read(ROOMS.replace("séa", "😀".repeat(200))).item(1).id()).hasSize(400);
    assertThatThrownBy(() -> read(ROOMS.replace("séa", "x".repeat(201))))
        .hasMessageContaining("200 characters");
  }

  @Test
  void saysWhyAFileCannotBeRead(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> TextSource.file(folder + "/none.json", 9))
        .hasMessageEndingWith("none.json: no such file or directory");
    assertThatThrownBy(() -> TextSource.file(folder.toString(), 9))
        .hasMessageContaining("is a directory");
    assertThatThrownBy(() -> TextSource.of("book", "PK\3\4...".getBytes(UTF_8)))
        .hasMessageContaining("workbook");
    Path large = Files.write(folder.resolve("large.json"), new byte[(1 << 20) + 1]);
    assertThatThrownBy(() -> TextSource.file(large.toString(), 1 << 20))
        .hasMessageContaining("limit of 1 MB");
  }

  @Test
  void bundledScenariosSurviveWritingAndReading() throws IOException {
    for (String name : BundledFiles.SCENARIOS.names()) {
      Scenario scenario = ScenarioReader.read(BundledFiles.SCENARIOS.named(name), warnings::add);
      Scenario again = read(written(scenario));
      assertThat(again.items()).isEqualTo(scenario.items());
      assertThat(again.buyers()).isEqualTo(scenario.buyers());
      assertThat(again.description()).isEqualTo(scenario.description());
      assertThat(again.clock()).isEqualTo(scenario.clock());
    }
    assertThat(warnings).isEmpty();
  }
}
