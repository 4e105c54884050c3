package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.net.client.Client;
import stoa.internal.trading.log.ReplanJson;
import stoa.internal.trading.shop.StockCount;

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
        : new MorningExport(reference, settings, zone, command).count(ShopSales.NONE).scenario();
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
      return post(
          client,
          path,
          command.scenario(reference),
          given == null ? null : new StockCount(given, Map.of()));
    }
    MorningExport export = new MorningExport(reference, settings, zone, command);
    Instant since = given == null ? export.completeUntil() : Instant.ofEpochMilli(given);
    MorningExport.Count count = export.count(ShopSales.read(client, path, since));
    return post(
        client, path, count.scenario(), new StockCount(since.toEpochMilli(), count.oversold()));
  }

  private static String post(
      Client client, String path, Scenario scenario, @Nullable StockCount count) {
    return client.post(
        path + "/replan",
        Json.object(
            out -> {
              ReplanJson.writeCount(count, out);
              ScenarioWriter.write(scenario, out.name("scenario"));
            }));
  }
}
