package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Promise;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.lab.spreadsheet.Workbooks;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.testing.Run;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLimits;

class HistoryRoutesTest extends WithServer {
  private static final String SALES =
      """
      when,bike,paid
      2025-05-05 09:00,city,10
      2025-05-05 15:00,city,20
      2025-05-05 16:00,cargo,35
      2025-05-06 09:30,city,10
      2025-05-06 15:30,city,20
      2025-05-07 09:10,city,10
      2025-05-07 15:10,city,20
      2025-05-07 15:20,city,30
      """;
  private static final String COLUMNS =
      "'episode': 'day', 'time': 'when', 'item': 'bike', 'value': 'paid'";
  private static final String RULES =
      COLUMNS
          + ", 'supply': {'city': 1, 'cargo': 1}, 'objective': 'revenue', 'ladder': [10, 20, 35]";

  private final List<String> uploaded = new ArrayList<>();

  @AfterEach
  void deleteUploads() {
    uploaded.forEach(history -> delete("/v1/histories/" + history));
  }

  private String upload(byte[] bytes) {
    String id =
        api.call("POST", "/v1/histories?name=sales.csv", BodyPublishers.ofByteArray(bytes))
            .ok()
            .json()
            .path("id")
            .asText();
    uploaded.add(id);
    return id;
  }

  private String upload(String text) {
    return upload(text.getBytes(UTF_8));
  }

  private static Api.Reply delete(String path) {
    return api.call("DELETE", path, BodyPublishers.noBody());
  }

  /** The path of a job that has ended. */
  private static String finish(String history, String kind, String fields) {
    Api.Reply started =
        api.post("/v1/histories/" + history + "/jobs", "{'kind': '" + kind + "', " + fields + "}");
    assertThat(started.status()).as(started.body()).isEqualTo(202);
    String job = "/v1/jobs/" + started.json().path("id").asText();
    Await.until(
        "the job ends", () -> !api.get(job).ok().json().path("status").asText().equals("running"));
    return job;
  }

  private static JsonNode result(String job) {
    assertThat(api.get(job).body()).contains("\"done\"");
    return api.get(job + "/files/result.json").ok().json();
  }

  private static File directory(String history) {
    return Histories.Settings.DEFAULT.parent().resolve("stoa-history-" + history).toFile();
  }

  @Test
  void takesAHistoryToPricesAndAShop() {
    String history = upload(SALES);
    JsonNode preview = result(finish(history, "preview", COLUMNS));
    assertThat(preview.at("/rows/2")).isEqualTo(json("['2025-05-05 16:00', 'cargo', '35']"));
    assertThat(preview.at("/roles/value")).isEqualTo(json("['paid']"));
    assertThat(preview.at("/tallies/1/values/1"))
        .isEqualTo(json("{'text': 'city', 'rows': 7, 'cancelled': false}"));

    JsonNode survey = result(finish(history, "survey", COLUMNS));
    assertThat(survey.path("episodes").asInt()).isEqualTo(3);
    assertThat(survey.at("/items/1"))
        .isEqualTo(
            json(
                "{'id': 'city', 'units': 7, 'mostUnits': 3, 'lowest': 10, 'mean':"
                    + " 17.142857142857142, 'highest': 30}"));

    // Each past day had a buyer at 20, so the one unit is kept from the morning's buyer at 10.
    String backtest = finish(history, "backtest", RULES + ", 'holdout': 1");
    assertThat(result(backtest).at("/results/0/revenue").asDouble()).isEqualTo(20);
    assertThat(result(backtest).path("paid").asDouble()).isEqualTo(60);
    assertThat(api.get(backtest + "/files/report.html").ok().body()).contains("Backtest of sales");

    String prices = finish(history, "prices", RULES + ", 'floor': {'cargo': 30}");
    assertThat(
            api.get(prices + "/files/prices.csv")
                .ok()
                .body()
                .lines()
                .filter(row -> row.startsWith("cargo")))
        .isNotEmpty()
        .allMatch(row -> row.endsWith(",35"));
    String scenario = api.get(prices + "/files/scenario.json").ok().body();
    Api.Market shop = api.open("'mode': 'shop', 'mechanism': 'forecast', 'scenario': " + scenario);
    assertThat(shop.get("/prices").ok().json().at("/prices/cargo").asDouble()).isEqualTo(35);
  }

  @Test
  void pricesAsOfAMorningAreTheRatesOfTheCommand() throws IOException {
    Path file = Path.of("examples/stays.csv");
    String job =
        finish(
            upload(Files.readAllBytes(file)),
            "prices",
            "'start': 'check_in', 'end': 'check_out', 'booked': 'booked', 'item': 'room', 'value':"
                + " 'total', 'where': ['status=ok'], 'supply': {'double': 6, 'suite': 2},"
                + " 'objective': 'revenue', 'asOf': '2025-07-01', 'to': '2025-07-14'");
    String flags =
        " --start check_in --end check_out --booked booked --item room --value total --where"
            + " status=ok --supply double=6,suite=2 --as-of 2025-07-01 --to 2025-07-14";
    assertThat(api.get(job + "/files/prices.csv").ok().body())
        .hasLineCount(1 + 2 * 14)
        .isEqualTo(Run.stoa((Object[]) ("rates " + file + flags).split(" ")).out());
  }

  @Test
  void readsGzipAndWorkbooksAndLeavesNoFileBehind() throws IOException {
    var gzip = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(gzip)) {
      out.write(SALES.getBytes(UTF_8));
    }
    byte[] book = Workbooks.ofText(SALES);
    JsonNode expected = result(finish(upload(SALES), "survey", COLUMNS));
    for (byte[] packed : List.of(gzip.toByteArray(), book)) {
      String history = upload(packed);
      String job = finish(history, "survey", COLUMNS);
      assertThat(result(job)).isEqualTo(expected);
      assertThat(new File(directory(history), job.substring("/v1/jobs/".length())).list())
          .containsExactly("result.json");
      assertThat(delete("/v1/histories/" + history).status()).isEqualTo(204);
      assertThat(api.get(job).error()).isEqualTo("404 not_found");
      Await.until("the files are gone", () -> !directory(history).exists());
    }
  }

  @Test
  void aFailedJobNamesThePlaceAndHasNoFiles() {
    String history = upload(SALES + "2025-05-08 09:00,city,ten or so\n");
    String job = finish(history, "survey", COLUMNS);
    assertThat(api.get(job).json().at("/error/message").asText())
        .startsWith("sales.csv:10: ")
        .endsWith("add \"skipUnreadable\"");
    assertThat(api.get(job).json().at("/error/problem/code").asText()).isEqualTo("unreadable_row");
    assertThat(api.get(job + "/files/result.json").error()).isEqualTo("409 not_done");

    String again = finish(history, "survey", COLUMNS + ", 'skipUnreadable': true");
    assertThat(result(again).path("buyers").asInt()).isEqualTo(8);
    assertThat(api.get(job).error()).as("replaced").isEqualTo("404 not_found");
    assertThat(api.get(again + "/files/..%2Fupload").error()).isEqualTo("404 not_found");
    assertThat(api.post("/v1/histories/" + history + "/jobs", "{'kind': 'prices'}").body())
        .contains("must give the units", "no_supply");
    assertThat(delete(again).status()).isEqualTo(204);
    assertThat(api.get(again).error()).isEqualTo("404 not_found");
  }

  @Test
  void keepsOnlySoManyHistories() {
    IntStream.range(0, Histories.Settings.DEFAULT.histories()).forEach(unused -> upload(SALES));
    assertThat(api.post("/v1/histories", SALES).error()).isEqualTo("429 too_many_histories");
    delete("/v1/histories/" + uploaded.get(0));
    assertThat(result(finish(upload(SALES), "survey", COLUMNS)).path("buyers").asInt())
        .isEqualTo(8);
  }

  @Test
  void refusesTooLargeAFile() {
    var body = BodyPublishers.ofByteArrays(Collections.nCopies(65, new byte[1 << 20]));
    assertThat(api.call("POST", "/v1/histories", body).error()).isEqualTo("413 too_large");
  }

  @Test
  void everyRouteNeedsTheToken() {
    for (String route :
        List.of(
            "POST /v1/histories",
            "DELETE /v1/histories/h",
            "POST /v1/histories/h/jobs",
            "GET /v1/jobs/j",
            "DELETE /v1/jobs/j",
            "GET /v1/jobs/j/files/result.json")) {
      String[] parts = route.split(" ", 2);
      assertThat(api.withToken(null).call(parts[0], parts[1], BodyPublishers.noBody()).error())
          .isEqualTo("401 unauthorized");
    }
  }

  @Test
  void filesGoWhenIdleWhenTheServerStopsAndAfterACrash(@TempDir Path parent) throws IOException {
    Path orphan = Files.createDirectory(parent.resolve("stoa-history-orphan"));
    Path other = Files.createDirectory(parent.resolve("other"));
    Stream.of(orphan, other)
        .forEach(old -> assertThat(old.toFile().setLastModified(1000)).isTrue());
    var context = server.vertx().getOrCreateContext();
    var runtime =
        RuntimeContext.create(
            context,
            InstantSource.system(),
            new MemoryJournal(),
            ServerLimits.DEFAULT,
            new SimpleMeterRegistry(),
            AnswerJson::write);
    for (long idleMs : new long[] {20, 600_000}) {
      var histories = new Histories(runtime, new Histories.Settings(parent, 1, idleMs, 1000));
      Promise<Histories.Upload> added = Promise.promise();
      context.runOnContext(
          unused ->
              histories
                  .add("h", file -> server.vertx().fileSystem().createFile(file.toString()))
                  .onComplete(added));
      Path file = Await.result(added.future()).file;
      if (idleMs > 20) {
        assertThat(file).exists();
        context.runOnContext(unused -> histories.stop());
      }
      Await.until(
          "only what is not Stoa's is left",
          () -> List.of(parent.toFile().list()).equals(List.of("other")));
    }
  }
}
