package stoa.internal.lab.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.History;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.Problem;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.lab.spreadsheet.Workbooks;
import stoa.internal.market.Progress;
import stoa.internal.testing.Run;

/** Every front end takes the same options, and words a problem in its own way. */
class HistoryOptionsTest {
  private static final List<String> FIELDS =
      Arrays.stream(HistoryOption.values()).map(HistoryOption::field).toList();

  private static final String RENTALS = "examples/rentals.csv";
  private static final String SETTINGS =
      """
      "episode": " Day", "time": "started", "item": "bike", "value": "paid", "objective": "revenue",
      "supply": {"city": 8, "electric": 4}, "where": ["bike!=cargo"], "ladder": [10, 15, 20.5],
      "floor": {"electric": 15}, "ties": "pass", "scaleDemand": 1.5, "scaleValues": 0.9,
      "windows": 3, "dropRepeats": true, "zone": "europe/lisbon",
      "substitutes": [{"wanted": "city", "offered": "electric", "share": 0.5}]
      """;

  @TempDir Path folder;

  private Map<String, String> asText() throws IOException {
    Path substitutes =
        Files.writeString(folder.resolve("s.csv"), "wanted,offered,share\ncity,electric,50%\n");
    var options = new HashMap<>(Map.of("substitutes", substitutes.toString()));
    for (String option :
        ("episode=day time=started item=bike value=paid objective=revenue supply=city=8,electric=4"
                + " where=bike!=cargo ladder=10,15,20.5 floor=electric=15 ties=pass"
                + " scale-demand=1.5 scale-values=0.9 windows=3 drop-repeats=true"
                + " zone=Europe/Lisbon")
            .split(" ", -1)) {
      options.put(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    return options;
  }

  private static HistoryTask task(String fields) {
    return JsonCursor.read(TextSource.of("request", "{" + fields + "}"), HistoryTask::read);
  }

  @Test
  void flagsASettingsFileTheLibraryAndAJobGiveOneFit() throws IOException {
    var words = new ArrayList<>(List.of("fit", RENTALS));
    asText().forEach((name, value) -> words.add("--" + name + "=" + value));
    Run flags = Run.stoa(words.toArray());
    assertThat(flags.json().at("/items/1/floor").asInt()).isEqualTo(15);

    Path settings = Files.writeString(folder.resolve("s.json"), "{" + SETTINGS + "}");
    assertThat(Run.stoa("fit", RENTALS, "--settings", settings).json()).isEqualTo(flags.json());
    assertThat(
            new ObjectMapper()
                .readTree(History.read(Path.of(RENTALS), asText()).fit("revenue").toJson()))
        .isEqualTo(flags.json());
    HistoryOptions job = task("\"kind\": \"prices\", " + SETTINGS).options();
    var written = new StringWriter();
    ScenarioWriter.write(
        job.read(TextSource.file(RENTALS, 1 << 20), Progress.NONE)
            .fit(job.fit(), Progress.NONE)
            .scenario(),
        written);
    assertThat(written.toString()).isEqualTo(flags.out());

    assertThat(
            Run.stoa("fit", RENTALS, "--settings", settings, "--floor=electric=20")
                .json()
                .at("/items/1/floor")
                .asInt())
        .isEqualTo(20);
  }

  @Test
  void aSettingsFileNamesItsFault() throws IOException {
    Path settings = Files.writeString(folder.resolve("s.json"), "{\n\"per-night\": true}");
    assertThat(Run.stoa("fit", RENTALS, "--settings", settings).refusal())
        .contains("s.json:2:", "did you mean \"perNight\"");
  }

  @Test
  void aJobOpensNoFileThatARequestNames() {
    assertThatThrownBy(
            () -> task("\"kind\": \"survey\", \"substitutes\": \"examples/substitutes.csv\""))
        .hasMessageContaining("expected a list");
  }

  @Test
  void theLibraryReadsGzipAndWorkbooks() throws IOException {
    Path gzip = folder.resolve("rentals.csv.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
      Files.copy(Path.of(RENTALS), out);
    }
    Path book =
        Files.write(
            folder.resolve("rentals.xlsx"), Workbooks.ofText(Files.readString(Path.of(RENTALS))));
    String expected = History.read(Path.of(RENTALS), asText()).fit("welfare").toJson();
    for (Path file : List.of(gzip, book)) {
      assertThat(History.read(file, asText()).fit("welfare").toJson()).isEqualTo(expected);
    }
  }

  @Test
  void eachFrontEndWordsAProblem() {
    Problem problem =
        Problem.of("code", "%s; add {where=%s} or {skipUnreadable}", "{tick} 5%s", "a!=b c")
            .at("h.csv", 7);
    assertThat(problem)
        .hasToString("h.csv:7: {tick} 5%s; add --where 'a!=b c' or --skip-unreadable");
    assertThat(problem.in(Problem.Wording.FIELDS))
        .endsWith("add \"where\": \"a!=b c\" or \"skipUnreadable\"");
    assertThatThrownBy(
            () -> History.read(Path.of(RENTALS), Map.of("supply", "1", "per-night", "true")))
        .hasMessage("\"per-night\" is for stays, which need \"start\"");
  }

  @Test
  void problemsMentionOnlyOptionsThatThereAre() throws IOException {
    var mentioned = new ArrayList<String>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/stoa/internal/lab"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String source = Files.readString(file);
        if (source.contains("Problem")) {
          Pattern.compile("(?<![$\\\\p])\\{([a-z]\\w+)[=}]")
              .matcher(source)
              .results()
              .forEach(mention -> mentioned.add(mention.group(1)));
        }
      }
    }
    assertThat(mentioned).contains("skipUnreadable").isSubsetOf(FIELDS);
  }

  @Test
  void theApiDescribesEveryOption() throws IOException {
    String schemas = Files.readString(Path.of("api/schemas.yaml"));
    String request = schemas.substring(schemas.indexOf("\nJobRequest:"), schemas.indexOf("\nJob:"));
    assertThat(FIELDS).allMatch(field -> request.contains("\n    " + field + ":"));
  }
}
