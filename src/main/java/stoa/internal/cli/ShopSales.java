package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import stoa.internal.files.Json;
import stoa.internal.net.client.Client;

/**
 * What a running shop has sold, on either side of the time up to which an export is complete.
 *
 * @param before by item, the units of the orders that still stand and that the export must have
 * @param since the items that were sold later, or whose stock was lowered
 */
record ShopSales(Map<String, Integer> before, Set<String> since) {
  static final ShopSales NONE = new ShopSales(Map.of(), Set.of());

  static ShopSales read(Client client, String shopPath, Instant time) {
    var sales = new ShopSales(new HashMap<>(), new HashSet<>());
    forEach(
        client,
        shopPath + "/orders?status=sold&limit=1000",
        "orders",
        order -> {
          // A hold was confirmed at some time before it would have expired.
          boolean late =
              Stream.of("placedAt", "changedAt", "expiresAt")
                  .anyMatch(field -> isSince(order.path(field), time));
          for (JsonNode item : order.path("items")) {
            if (late) {
              sales.since.add(item.asText());
            } else {
              sales.before.merge(item.asText(), 1, Integer::sum);
            }
          }
        });
    forEach(
        client,
        shopPath + "/stock?limit=1000",
        "changes",
        change -> {
          if (change.path("change").asInt() < 0 && isSince(change.path("at"), time)) {
            sales.since.add(change.path("item").asText());
          }
        });
    return sales;
  }

  private static boolean isSince(JsonNode instant, Instant time) {
    return instant.isTextual() && !Instant.parse(instant.asText()).isBefore(time);
  }

  private static void forEach(Client client, String path, String field, Consumer<JsonNode> action) {
    for (String from = ""; ; ) {
      JsonNode page = Json.tree(client.get(path + from));
      page.path(field).forEach(action);
      if (!page.has("next")) {
        return;
      }
      from = "&from=" + page.path("next").asLong();
    }
  }
}
