package stoa.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** The buyer protocol's messages, as the server reads and writes them. */
public final class BuyerMessages {
  public static final int LEAST_KEY_LENGTH = 16;

  private static final List<String> TYPES = List.of("arrive", "leave", "choose", "report");
  private static final List<String> FIELDS =
      List.of("type", "buyer", "key", "seat", "step", "item", "values");

  private BuyerMessages() {}

  /**
   * Reads a message.
   *
   * @throws BadInput if it is malformed
   */
  public static Request read(String text) {
    return JsonCursor.read(TextSource.of("message", text), BuyerMessages::request);
  }

  private static Request request(JsonCursor in) throws IOException {
    String type = null;
    String buyer = null;
    String key = null;
    String seat = null;
    String item = null;
    Integer step = null;
    Map<String, Double> values = null;
    JsonCursor.Fields fields = in.someFields(FIELDS);
    while (fields.next()) {
      switch (fields.name()) {
        case "type" -> type = in.text();
        case "buyer" -> buyer = in.id();
        case "key" -> key = key(in);
        case "seat" -> seat = in.text();
        case "step" -> step = in.whole(0, Integer.MAX_VALUE);
        case "item" -> item = in.text();
        default -> values = in.named(Limits.VALUE);
      }
    }
    String kind = in.require(type, "type");
    return switch (kind) {
      case "arrive" -> new Request.Arrive(in.require(buyer, "buyer"), in.require(key, "key"), seat);
      case "leave" -> new Request.Leave();
      case "choose" -> {
        // A misspelt field must not count as a pass.
        in.require(fields.has("item") ? kind : null, "item");
        yield new Request.Choose(in.require(step, "step"), item);
      }
      case "report" -> new Request.Report(in.require(step, "step"), in.require(values, "values"));
      default -> throw in.error(Names.unknown("type", kind, TYPES));
    };
  }

  public static String key(JsonCursor in) throws IOException {
    String key = in.text();
    if (key.length() < LEAST_KEY_LENGTH) {
      throw in.error("a key needs at least " + LEAST_KEY_LENGTH + " characters");
    }
    return key;
  }

  public static String write(Notice.Refusal refusal) {
    return Json.object(
        out ->
            out.put("type", "error")
                .put("code", refusal.fault().code())
                .put("message", refusal.message()));
  }

  public static String write(Notice notice, Scenario scenario) {
    if (notice instanceof Notice.Refusal refusal) {
      return write(refusal);
    }
    return Json.object(
        out -> {
          if (notice instanceof Notice.Offer offer) {
            out.put("type", "offer")
                .put("step", offer.step())
                .put("prices", offer.prices(), scenario)
                .put("deadlineMs", offer.deadlineMs())
                .put("commitment", offer.commitment())
                .put("values", offer.values(), scenario);
          } else if (notice instanceof Notice.Result result) {
            out.put("type", "result")
                .put("step", result.step())
                .put(
                    "item",
                    result.item() == PriceList.PASS ? null : scenario.item(result.item()).id())
                .put("price", result.price())
                .put("reason", result.reason().label());
          } else if (notice instanceof Notice.Waiting waiting) {
            out.put("type", "waiting").put("ahead", waiting.ahead());
          } else {
            out.put("type", notice instanceof Notice.Left ? "left" : "closed");
          }
        });
  }
}
