package stoa.internal.net.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Json;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;

/** A buyer that visits a dealing market again and again until it closes, over any connection. */
public final class Bot {
  /** The errors that showing the key again will mend. */
  private static final Set<String> PASSING_TROUBLE =
      Set.of("unavailable", "queue_full", "out_of_turn", "wrong_step", "superseded");

  /** How a visit ended. {@code item} is null if nothing was bought. */
  public record Result(
      int step,
      String buyer,
      String key,
      @Nullable String item,
      double price,
      double value,
      String reason) {}

  /** How a bot answers: by a strategy, whose whims the seed fixes, after thinking for a while. */
  public record Manner(BuyerStrategy strategy, long seed, long thinkMs) {}

  private final Vertx vertx;
  private final IntFunction<String> names;
  private final Manner manner;
  private final Consumer<Result> results;
  private final Promise<Void> finished = Promise.promise();
  private final Backoff backoff = new Backoff();
  private Consumer<String> connection = message -> {};
  private String key = Hashes.random(128);
  private @Nullable JsonNode offer;
  private String name;
  private int lastStep;
  private boolean retrying;

  /**
   * Creates a bot that takes, for each visit, the name for the first step that the visit could get.
   */
  public Bot(Vertx vertx, IntFunction<String> names, Manner manner, Consumer<Result> results) {
    this.vertx = vertx;
    this.names = names;
    this.name = names.apply(1);
    this.manner = manner;
    this.results = results;
  }

  /** Refuses a market that bots cannot trade in, given its public description. */
  public static void checkMarket(JsonNode info) {
    BadInput.unless(
        info.path("deal").asBoolean(),
        "this market does not deal values, so bots have none; open it with --deal");
    BadInput.unless(
        !info.path("admission").asText().equals("seats"),
        "this market admits by seat, and bots have none");
  }

  /** Completes when the market has closed. */
  public Future<Void> finished() {
    return finished.future();
  }

  /** Starts the visit, or takes it up again by its key, on a new connection. */
  public void connected(Consumer<String> connection) {
    this.connection = connection;
    arrive();
  }

  public void receive(String text) {
    JsonNode message = Json.tree(text);
    switch (message.path("type").asText()) {
      case "offer" -> consider(message);
      case "result" -> conclude(message);
      case "closed" -> finished.tryComplete();
      case "error" -> recover(message);
      default -> backoff.reset();
    }
  }

  private void arrive() {
    if (!finished().isComplete()) {
      connection.accept(
          Json.object(out -> out.put("type", "arrive").put("buyer", name).put("key", key)));
    }
  }

  private void consider(JsonNode offer) {
    if (offer.path("step").asInt() <= lastStep) {
      return;
    }
    this.offer = offer;
    String answer = answer(offer);
    if (manner.thinkMs() > 0) {
      vertx.setTimer(manner.thinkMs(), unused -> connection.accept(answer));
    } else {
      connection.accept(answer);
    }
  }

  private String answer(JsonNode offer) {
    int step = offer.path("step").asInt();
    List<String> items = offer.path("values").propertyStream().map(Map.Entry::getKey).toList();
    double[] values =
        items.stream().mapToDouble(item -> offer.path("values").path(item).asDouble()).toArray();
    PriceList prices =
        at -> offer.path("prices").path(items.get(at)).asDouble(PriceList.NOT_OFFERED);
    int choice =
        manner
            .strategy()
            .choose(
                prices,
                Amounts.of(IntStream.range(0, values.length).toArray(), values, values.length),
                Seeds.WHIMS.stream(manner.seed(), step));
    return Json.object(
        out ->
            out.put("type", "choose")
                .put("step", step)
                .put("item", choice == PriceList.PASS ? null : items.get(choice)));
  }

  private void conclude(JsonNode result) {
    int step = result.path("step").asInt();
    // A result may come twice, around a reconnection.
    if (step <= lastStep) {
      return;
    }
    lastStep = step;
    backoff.reset();
    String item = result.path("item").textValue();
    double value = item == null || offer == null ? 0 : offer.path("values").path(item).asDouble();
    results.accept(
        new Result(
            step,
            name,
            key,
            item,
            result.path("price").asDouble(),
            value,
            result.path("reason").asText()));
    key = Hashes.random(128);
    name = names.apply(step + 1);
    arrive();
  }

  private void recover(JsonNode error) {
    String code = error.path("code").asText();
    if (!PASSING_TROUBLE.contains(code)) {
      finished.tryFail(
          new ServerTrouble(
              "the server refused " + name + ": " + Names.plain(error.path("message").asText())));
    } else if (!retrying) {
      retrying = true;
      vertx.setTimer(
          backoff.nextMs(),
          unused -> {
            retrying = false;
            arrive();
          });
    }
  }
}
