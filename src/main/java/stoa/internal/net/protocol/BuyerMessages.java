package stoa.internal.net.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.BundlesJson;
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
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Reason;
import stoa.internal.trading.turns.Request;

/** The buyer protocol's messages, in both directions. */
public final class BuyerMessages {
  public static final int LEAST_KEY_LENGTH = 16;

  private static final List<String> TYPES = List.of("arrive", "leave", "choose", "report");
  private static final List<String> FIELDS =
      List.of(
          "type",
          "buyer",
          "key",
          "seat",
          "commitment",
          "step",
          "item",
          "items",
          "values",
          "bundles");
  private static final List<String> PLAYER_FIELDS =
      List.of("type", "buyer", "key", "commitment", "round", "values", "bundles");
  private static final List<String> BUNDLE_FIELDS = List.of("items", "value");

  private BuyerMessages() {}

  /**
   * Reads a message.
   *
   * @throws BadInput if it is malformed
   */
  public static Request read(String text) {
    return JsonCursor.read(TextSource.of("message", text), in -> request(in, FIELDS, "step"));
  }

  /** The same for a game's player, whose report names a round in place of a step. */
  public static Request readPlayer(String text) {
    return JsonCursor.read(
        TextSource.of("message", text), in -> request(in, PLAYER_FIELDS, "round"));
  }

  private static Request request(JsonCursor in, List<String> known, String stepField)
      throws IOException {
    String type = null;
    String buyer = null;
    String key = null;
    String seat = null;
    String commitment = null;
    String item = null;
    Integer step = null;
    Map<String, Double> values = null;
    List<String> items = null;
    List<NamedValues.Option> bundles = null;
    JsonCursor.Fields fields = in.someFields(known);
    while (fields.next()) {
      switch (fields.name()) {
        case "type" -> type = in.text();
        case "buyer" -> buyer = in.id();
        case "key" -> key = key(in);
        case "seat" -> seat = in.text();
        case "commitment" -> commitment = in.text();
        case "step", "round" -> step = in.whole(0, Integer.MAX_VALUE);
        case "item" -> item = in.text();
        case "items" -> items = items(in);
        case "bundles" -> bundles = bundles(in);
        default -> values = in.named(Limits.VALUE);
      }
    }
    String kind = in.require(type, "type");
    return switch (kind) {
      case "arrive" ->
          new Request.Arrive(in.require(buyer, "buyer"), in.require(key, "key"), seat, commitment);
      case "leave" -> new Request.Leave();
      case "choose" -> {
        if (!known.contains("item")) {
          throw in.error("a game takes reports, and no choices");
        }
        // A misspelt field must not count as a pass.
        in.require(fields.has("item") || fields.has("items") ? kind : null, "item");
        if (item != null && items != null) {
          throw in.error("give either item or items");
        }
        int answered = in.require(step, "step");
        yield items != null
            ? new Request.Choose(answered, items)
            : Request.Choose.of(answered, item);
      }
      case "report" ->
          new Request.Report(
              in.require(step, stepField),
              bundles == null
                  ? NamedValues.of(in.require(values, "values"))
                  : new NamedValues(values == null ? Map.of() : values, bundles));
      default -> throw in.error(Names.unknown("type", kind, TYPES));
    };
  }

  private static List<String> items(JsonCursor in) throws IOException {
    var items = new LinkedHashSet<String>();
    for (in.array(); in.nextElement(); ) {
      if (!items.add(in.text())) {
        throw in.error("the item " + Names.quote(in.text()) + " is repeated");
      }
      if (items.size() > Limits.BUNDLE) {
        throw in.error("a bundle has at most " + Limits.BUNDLE + " items");
      }
    }
    return List.copyOf(items);
  }

  /** Reads a list of {@code {items, value}}. */
  static List<NamedValues.Option> bundles(JsonCursor in) throws IOException {
    return in.list(
        unused -> {
          List<String> items = null;
          Double value = null;
          for (JsonCursor.Fields fields = in.someFields(BUNDLE_FIELDS); fields.next(); ) {
            if (fields.name().equals("items")) {
              items = items(in);
            } else {
              value = in.amount(Limits.VALUE);
            }
          }
          if (items != null && items.isEmpty()) {
            throw in.error("a bundle needs at least one item");
          }
          return new NamedValues.Option(in.require(items, "items"), in.require(value, "value"));
        });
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
            out.put("type", "choose").put("step", choose.step());
            if (choose.items().size() > 1) {
              out.array("items", choose.items(), out::value);
            } else {
              out.put("item", BundlesJson.label(choose.items()));
            }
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
      out.put("deadlineMs", offer.deadlineMs()).put("commitment", offer.commitment());
      if (offer.values() != null) {
        write(offer.values(), out);
      }
      if (offer.ties() == TieRule.BUY) {
        out.put("ties", "buy");
      }
    } else if (notice instanceof Notice.Result result) {
      BundlesJson.writeBought(result.items(), out.put("type", "result").put("step", result.step()));
      out.put("price", result.price()).put("reason", result.reason().label());
    } else if (notice instanceof Notice.Waiting waiting) {
      out.put("type", "waiting").put("ahead", waiting.ahead());
    } else if (notice instanceof Notice.OfGame ofGame) {
      GameJson.write(ofGame, out);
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

  /** Writes {@code values}, and {@code bundles} if there are any. */
  static void write(NamedValues values, JsonWriter out) throws IOException {
    out.put("values", values.items());
    if (!values.bundles().isEmpty()) {
      out.objects(
          "bundles",
          values.bundles(),
          bundle -> out.array("items", bundle.items(), out::value).put("value", bundle.value()));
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
                  in.has("values") ? values(in) : null,
                  in.path("ties").asText().equals("buy") ? TieRule.BUY : TieRule.PASS);
          case "result" ->
              new Notice.Result(
                  step,
                  bought(in),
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

  static NamedValues values(JsonNode offer) {
    return new NamedValues(
        amounts(offer.path("values")),
        offer
            .path("bundles")
            .valueStream()
            .map(bundle -> new NamedValues.Option(ids(bundle), bundle.path("value").asDouble()))
            .toList());
  }

  static List<String> bought(JsonNode result) {
    return result.has("items") || !result.hasNonNull("item")
        ? ids(result)
        : List.of(result.path("item").asText());
  }

  private static List<String> ids(JsonNode holder) {
    return holder.path("items").valueStream().map(JsonNode::asText).toList();
  }

  static Map<String, Double> amounts(JsonNode object) {
    var amounts = new LinkedHashMap<String, Double>();
    object.forEachEntry((item, amount) -> amounts.put(item, amount.asDouble()));
    return amounts;
  }
}
