package stoa.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.files.CertificateJson;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.Times;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.net.client.Client;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.runtime.MarketKind;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.turns.Rules;

@Command(
    name = "open",
    description =
        "Create a market on a running server and print the buyers' URL, then its seats if it has"
            + " any. For a shop, print the URL of its prices.",
    footer =
        "%nExample:%n  stoa open hotel-night --deal%n  stoa open rooms.json --server"
            + " https://stoa.example:8443 --admission seats%n  stoa open taxi-day --shop --zone"
            + " America/New_York%n  stoa open bookings.csv --settings hotel.json --update --id"
            + " hotel --zone Europe/Lisbon")
final class OpenCommand extends FileCommand {
  @Parameters(paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Mixin ServerOptions server;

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
      description =
          "The time zone, such as Europe/Lisbon, of a shop's clock, and to which advance converts"
              + " timestamps.")
  @Nullable String zone;

  @Option(
      names = "--start",
      paramLabel = "KIND",
      description =
          "auto (default): clocks run from the first arrival; manual, with seats: from POST"
              + " /v1/markets/ID/start.")
  String start = "auto";

  @Mixin ShopOptions shop;

  @Mixin ShopUpdate updating;

  @Option(names = "--json", description = "Print the server's answer.")
  boolean json;

  @Override
  void run() {
    BadInput.unless(updating.update || updating.stockAsOf == null, "--stock-as-of needs --update");
    BadInput.unless(!updating.update || id != null, "--update needs the shop's --id");
    shop.shop |= updating.update;
    if (!updating.update || !updated(MarketRequest.checkId(requireNonNull(id)))) {
      open();
    }
  }

  /** Gives false if there is no such market. */
  private boolean updated(String market) {
    var found = new AtomicBoolean();
    server.withClient(
        client -> {
          String status = client.find("/v1/markets/" + market);
          if (status != null) {
            found.set(true);
            JsonNode before = Json.tree(status);
            printUpdate(before, updating.replan(reference, before, client, this), client);
          }
        });
    return found.get();
  }

  private void printUpdate(JsonNode before, String answer, Client client) {
    JsonNode after = Json.tree(answer);
    List<String> oversold =
        after.path("oversold").properties().stream().map(Map.Entry::getKey).toList();
    if (!oversold.isEmpty()) {
      warn(
          "with the shop's own sales and holds, there may be more guests than rooms for "
              + Names.list(oversold)
              + "; a cancellation there frees nothing until they fit");
    }
    if (json) {
      out().println(answer.strip());
      return;
    }
    int items = after.path("stock").size();
    long kept =
        after.path("stock").properties().stream()
            .filter(item -> before.path("stock").has(item.getKey()))
            .count();
    err()
        .printf(
            "market      %s: plan %s, %s, %s (%s new, %s retired)%n",
            id,
            after.path("plans"),
            Names.plain(after.path("mechanism").asText()),
            Figures.count(items, "item"),
            items - kept,
            before.path("stock").size() - kept);
    err().println("commitment  " + Names.plain(after.path("planCommitment").asText()));
    out().println(client.pricesUrl(requireNonNull(id)));
  }

  private void open() {
    boolean seats =
        EnumNames.parse("admission", admission, MarketRequestJson.Admission.class)
            == MarketRequestJson.Admission.SEATS;
    BadInput.unlessWithin("--deadline-ms", deadlineMs, 1, Rules.LONGEST_MS);
    BadInput.unlessWithin("--step-ms", stepMs, 0, Rules.LONGEST_MS);
    BadInput.unless(
        !shop.shop || (!seats && !deal && stepMs == 0),
        "a shop has no seats, --deal or --step-ms; --opens-at and --closes-at set its pace");
    String zoneId = zone == null ? null : Times.zone(zone).getId();
    ShopHours hours = shop.hours(zoneId);
    if (updating.settings != null && hours != null && zoneId == null) {
      warn("without --zone the shop has no clock, so a night stays on sale until the next update");
    }
    MarketRequest request =
        opening.request(
            id == null ? null : MarketRequest.checkId(id),
            updating.scenario(reference, zoneId, this),
            seed,
            new Rules(
                seats,
                deadlineMs,
                stepMs,
                deal,
                zoneId,
                EnumNames.parse("start", start, MarketRequestJson.Start.class)
                    == MarketRequestJson.Start.MANUAL),
            hours == null ? new MarketKind.Turns() : new MarketKind.Shop(hours));
    server.withClient(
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
          opened.path("warnings").forEach(warning -> warn(Names.plain(warning.asText())));
          if (!json) {
            print(opened, request.scenario().objective(), client);
          }
        });
  }

  private void print(JsonNode answer, Objective objective, Client client) {
    String market = Names.plain(answer.path("id").asText());

    String steps = Figures.count(answer.path("steps").asInt(), "step");
    String mechanism = Names.plain(answer.path("mechanism").asText());
    // The LP bounds welfare above the floors, which revenue may pass.
    String bound =
        objective == Objective.WELFARE
            ? ", LP bound " + Figures.amount(answer.path("upperBound").asDouble())
            : "";
    err().printf("market      %s: %s, %s%s%n", market, steps, mechanism, bound);
    err().println("commitment  " + Names.plain(answer.path("commitment").asText()));
    if (answer.has("certificate")) {
      err().println(Names.plain(CertificateJson.read(answer.get("certificate")).words()));
    }

    if (answer.path("existing").asBoolean()) {
      err().println("it exists already, and is open");
    }
    if (shop.shop) {
      out().println(client.pricesUrl(market));
      return;
    }
    err().println("people join " + client.joinUrl(market));
    out().println(client.buyerUrl(market));
    answer.path("seats").forEach(seat -> out().println(Names.plain(seat.asText())));
  }
}
