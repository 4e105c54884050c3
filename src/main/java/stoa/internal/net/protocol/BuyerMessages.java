package stoa.internal.net.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.TieRule;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Reason;
import stoa.internal.trading.turns.Request;

/** The buyer protocol's messages, in both directions. */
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

  /** Writes one of the two requests that bots make. */
  public static String write(Request request) {
    return Json.object(
        out -> {
          if (request instanceof Request.Arrive arrive) {
            out.put("type", "arrive").put("buyer", arrive.buyer()).put("key", arrive.key());
            if (arrive.seat() != null) {
              out.put("seat", arrive.seat());
            }
          } else if (request instanceof Request.Choose choose) {
            out.put("type", "choose").put("step", choose.step()).put("item", choose.item());
          } else {
            throw new BrokenInvariant("no bot sends " + request);
          }
        });
  }

  public static String write(Notice notice) {
    return Json.object(out -> write(notice, out));
  }

  private static void write(Notice notice, JsonWriter out) throws IOException {
    if (notice instanceof Notice.Offer offer) {
      out.put("type", "offer").put("step", offer.step()).put("prices", offer.prices());
      out.put("deadlineMs", offer.deadlineMs())
          .put("commitment", offer.commitment())
          .put("values", offer.values());
      if (offer.ties() == TieRule.BUY) {
        out.put("ties", "buy");
      }
    } else if (notice instanceof Notice.Result result) {
      out.put("type", "result").put("step", result.step()).put("item", result.item());
      out.put("price", result.price()).put("reason", result.reason().label());
    } else if (notice instanceof Notice.Waiting waiting) {
      out.put("type", "waiting").put("ahead", waiting.ahead());
    } else if (notice instanceof Notice.Left) {
      out.put("type", "left");
    } else if (notice instanceof Notice.Closed) {
      out.put("type", "closed");
    } else if (notice instanceof Notice.Refusal refusal) {
      error(refusal.error().code(), refusal.message()).writeTo(out);
    } else {
      throw BrokenInvariant.unhandled(notice);
    }
  }

  /** The fields of an error on any socket. */
  public static Json.Content error(String code, @Nullable String message) {
    return out -> out.put("type", "error").put("code", code).put("message", message);
  }

  /** Reads a server's message; empty if its type is one that only a newer Stoa knows. */
  public static Optional<Notice> readNotice(String text) {
    JsonNode in = Json.tree(text);
    int step = in.path("step").asInt();
    return Optional.ofNullable(
        switch (in.path("type").asText()) {
          case "offer" ->
              new Notice.Offer(
                  step,
                  amounts(in.path("prices")),
                  in.path("deadlineMs").asLong(),
                  in.path("commitment").asText(),
                  in.has("values") ? amounts(in.path("values")) : null,
                  in.path("ties").asText().equals("buy") ? TieRule.BUY : TieRule.PASS);
          case "result" ->
              new Notice.Result(
                  step,
                  in.path("item").textValue(),
                  in.path("price").asDouble(),
                  EnumNames.parse("reason", in.path("reason").asText(), Reason.class));
          case "waiting" -> new Notice.Waiting(in.path("ahead").asInt());
          case "left" -> new Notice.Left();
          case "closed" -> new Notice.Closed();
          case "error" ->
              new Notice.Refusal(
                  ErrorCode.of(in.path("code").asText()), in.path("message").asText());
          default -> null;
        });
  }

  private static Map<String, Double> amounts(JsonNode object) {
    var amounts = new LinkedHashMap<String, Double>();
    object.forEachEntry((item, amount) -> amounts.put(item, amount.asDouble()));
    return amounts;
  }
}
