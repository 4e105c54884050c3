package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.net.client.Client;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.turns.Rules;

@Command(
    name = "open",
    description =
        "Create a market on a running server and print the buyers' URL, then its seats if it has"
            + " any.",
    footer =
        "%nExample:%n  stoa open hotel-night --deal%n  stoa open rooms.json --server"
            + " https://stoa.example:8443 --admission seats")
final class OpenCommand extends StoaCommand {
  @Parameters(paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "The server (default http://127.0.0.1:8080).")
  String server = "http://127.0.0.1:8080";

  @Option(
      names = "--token",
      paramLabel = "T",
      description = "The operator's token (default: STOA_TOKEN, or the one in --data).")
  @Nullable String token;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The server's directory, for its token (default stoa-data, for a server on this"
              + " machine).")
  @Nullable Path data;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "The market's id. With one, the command is safe to repeat.")
  @Nullable String id;

  @Mixin MarketOptions opening;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Fixes the draws, for experiments (default: 256 random bits).")
  @Nullable String seed;

  @Option(
      names = "--deal",
      description = "Draw each buyer's values and send them with the offer, as bots need.")
  boolean deal;

  @Option(
      names = "--admission",
      paramLabel = "KIND",
      description = "open (default): each arrival gets the next step; seats: one secret a step.")
  String admission = "open";

  @Option(
      names = "--deadline-ms",
      paramLabel = "MS",
      description = "The time to answer an offer (default 30000).")
  long deadlineMs = Rules.DEFAULT_DEADLINE_MS;

  @Option(
      names = "--step-ms",
      paramLabel = "MS",
      description = "Let a step go if nobody comes within this time (default: wait).")
  long stepMs;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The time zone, such as Europe/Lisbon, to which advance converts timestamps.")
  @Nullable String zone;

  @Option(
      names = "--start",
      paramLabel = "KIND",
      description =
          "auto (default): clocks run from the first arrival; manual, with seats: from POST"
              + " /v1/markets/ID/start.")
  String start = "auto";

  @Mixin ClientOptions calling;

  @Option(names = "--json", description = "Print the server's answer.")
  boolean json;

  @Override
  void run() {
    boolean seats =
        EnumNames.parse("admission", admission, MarketRequestJson.Admission.class)
            == MarketRequestJson.Admission.SEATS;
    BadInput.unlessWithin("--deadline-ms", deadlineMs, 1, Rules.LONGEST_MS);
    BadInput.unlessWithin("--step-ms", stepMs, 0, Rules.LONGEST_MS);
    MarketRequest request =
        opening.request(
            id == null ? null : MarketRequest.checkId(id),
            scenario(reference),
            seed,
            new Rules(
                seats,
                deadlineMs,
                stepMs,
                deal,
                zone == null ? null : Times.zone(zone).getId(),
                EnumNames.parse("start", start, MarketRequestJson.Start.class)
                    == MarketRequestJson.Start.MANUAL));
    calling.withClient(
        server,
        token(),
        client -> {
          String answer = client.post("/v1/markets", MarketRequestJson.write(request));

          JsonNode opened = Json.tree(answer);
          if (json) {
            out().println(answer.strip());
          }
          if (opened.path("status").asText().equals("closed")) {
            throw new Refusal(
                409,
                "closed",
                "market "
                    + id
                    + " exists and is closed, so nobody can join it; choose another --id");
          }
          if (!json) {
            print(opened, client);
          }
        });
  }

  /** The default directory's token is never sent to another machine. */
  private @Nullable String token() {
    String given = token != null ? token : System.getenv("STOA_TOKEN");
    if (given != null && !given.isBlank()) {
      return given.strip();
    }
    Path file = DataDirectory.tokenFile(data != null ? data : Path.of(DataDirectory.DEFAULT));
    if (data == null && !(Client.isLoopback(server) && Files.exists(file))) {
      return null;
    }
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw TextSource.unreadable(file.toString(), e);
    }
  }

  private void print(JsonNode answer, Client client) {
    String market = Names.plain(answer.path("id").asText());

    String steps = Figures.count(answer.path("steps").asInt(), "step");
    String mechanism = Names.plain(answer.path("mechanism").asText());
    String bound = Figures.amount(answer.path("upperBound").asDouble());
    err().printf("market      %s: %s, %s, LP bound %s%n", market, steps, mechanism, bound);
    err().println("commitment  " + Names.plain(answer.path("commitment").asText()));

    if (answer.path("existing").asBoolean()) {
      err().println("it exists already, and is open");
    }
    err().println("people join " + client.joinUrl(market));
    out().println(client.buyerUrl(market));
    answer.path("seats").forEach(seat -> out().println(Names.plain(seat.asText())));
  }
}
