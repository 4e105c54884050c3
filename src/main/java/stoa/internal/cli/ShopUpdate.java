package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.net.client.Client;

/**
 * The options by which {@code stoa open} fits an export, and takes it to a shop that is running.
 */
final class ShopUpdate {
  @Option(
      names = "--update",
      description =
          "Give the shop --id a new plan for this scenario, whose nights may differ. If there is no"
              + " such shop, open it.")
  boolean update;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description =
          "Read SCENARIO as an export of bookings, with these options of stoa rates as JSON. The"
              + " rooms that it leaves become the shop's stock.")
  @Nullable String settings;

  @Option(
      names = "--stock-as-of",
      paramLabel = "TIME",
      description =
          "With --update, when the scenario's supplies were the stock, or the export was made. What"
              + " the shop has sold or held since is taken off.")
  @Nullable String stockAsOf;

  /** The scenario with which to open a new market. */
  Scenario scenario(String reference, @Nullable String zone, StoaCommand command) {
    return settings == null
        ? command.scenario(reference)
        : new MorningExport(reference, settings, zone, command).scenario(List.of());
  }

  /** Plans a shop again, given its status, and returns the status once that plan is in force. */
  String replan(String reference, JsonNode shop, Client client, StoaCommand command) {
    String id = shop.path("id").asText();
    BadInput.unless(
        shop.path("mode").asText().equals("shop"),
        "market " + id + " is no shop, so it cannot be updated");
    String path = "/v1/markets/" + id;
    String zone = shop.path("zone").textValue();
    Long given = ShopOptions.read("--stock-as-of", stockAsOf, text -> Times.instant(text, zone));
    if (settings == null) {
      return post(client, path, command.scenario(reference), given);
    }
    MorningExport export = new MorningExport(reference, settings, zone, command);
    if (given != null) {
      return post(client, path, export.scenario(List.of()), given);
    }
    Instant since = export.completeUntil();
    return post(
        client,
        path,
        export.scenario(roomsSold(client, path, since, export.saved())),
        since.toEpochMilli());
  }

  private static String post(
      Client client, String path, Scenario scenario, @Nullable Long stockAsOf) {
    return client.post(
        path + "/replan",
        Json.object(
            out -> {
              out.putInstant("stockAsOf", stockAsOf);
              ScenarioWriter.write(scenario, out.name("scenario"));
            }));
  }

  /**
   * The nights of each room that the shop sold between two times, and that an export may have too.
   */
  private static List<List<String>> roomsSold(
      Client client, String path, Instant from, Instant to) {
    var rooms = new ArrayList<List<String>>();
    for (JsonNode order :
        Json.tree(client.get(path + "/orders?newest=true&status=sold&limit=1000")).path("orders")) {
      Instant placed = Instant.parse(order.path("placedAt").asText());
      if (!placed.isBefore(from) && !placed.isAfter(to)) {
        var units = new ArrayList<String>();
        order.path("items").forEach(item -> units.add(item.asText()));
        while (!units.isEmpty()) {
          String kind = Night.roomOf(units.get(0));
          List<String> room =
              units.stream()
                  .filter(unit -> Night.roomOf(unit).equals(kind))
                  .distinct()
                  .sorted()
                  .toList();
          room.forEach(units::remove);
          rooms.add(room);
        }
      }
    }
    return rooms;
  }
}
