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
import stoa.internal.files.JsonFields;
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

  private BuyerMessages() {}

  /**
   * Reads a message.
   *
   * @throws BadInput if it is malformed
   */
  public static Request read(String text) {
    return JsonCursor.read(TextSource.of("message", text), in -> request(in, false));
  }

  /** The same for a game's player, whose report names a round in place of a step. */
  public static Request readPlayer(String text) {
    return JsonCursor.read(TextSource.of("message", text), in -> request(in, true));
  }

  private static Request request(JsonCursor in, boolean ofPlayer) throws IOException {
    JsonFields fields = in.fields();
    var type = fields.text("type");
    var buyer = fields.id("buyer");
    var key = fields.add("key", BuyerMessages::key);
    var seat = fields.text("seat");
    var commitment = fields.text("commitment");
    var step = fields.whole(ofPlayer ? "round" : "step", 0, Integer.MAX_VALUE);
    var item = fields.text("item");
    var items = fields.add("items", BuyerMessages::items);
    var values = fields.add("values", unused -> in.named(Limits.VALUE));
    var bundles = fields.list("bundles", BuyerMessages::bundle);
    fields.readDeclared();
    return switch (type.get()) {
      case "arrive" ->
          new Request.Arrive(
              buyer.get(), key.get(), ofPlayer ? null : seat.orNull(), commitment.orNull());
      case "leave" -> new Request.Leave();
      case "choose" -> {
        if (ofPlayer) {
          throw in.error("a game takes reports, and no choices");
        }
        // A misspelt field must not count as a pass.
        if (!item.isNamed() && !items.isNamed()) {
          throw in.missing("item");
        }
        if (item.isGiven() && items.isGiven()) {
          throw in.error("give either item or items");
        }
        yield items.isGiven()
            ? new Request.Choose(step.get(), items.get())
            : Request.Choose.of(step.get(), item.orNull());
      }
      case "report" ->
          new Request.Report(
              step.get(),
              bundles.isGiven()
                  ? new NamedValues(values.or(Map.of()), bundles.get())
                  : NamedValues.of(values.get()));
      default -> throw in.error(Names.unknown("type", type.get(), TYPES));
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

  private static NamedValues.Option bundle(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var items = fields.add("items", BuyerMessages::items);
    var value = fields.amount("value", Limits.VALUE);
    fields.readDeclared();
    if (items.get().isEmpty()) {
      throw in.error("a bundle needs at least one item");
    }
    return new NamedValues.Option(items.get(), value.get());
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
            out.put("type", "arrive")
                .put("buyer", arrive.buyer())
                .put("key", arrive.key())
                .putIfAny("seat", arrive.seat());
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
