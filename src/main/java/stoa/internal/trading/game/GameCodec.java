package stoa.internal.trading.game;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.TermsJson;

/**
 * A game's events as the lines of its log.
 *
 * @param share gives an equal copy of a plan that is read, to keep in its place
 */
public record GameCodec(Secret secret, UnaryOperator<Plan> share)
    implements EventLog.Codec<GameEvent, GameLedger> {
  private static final int FORMAT = 2;

  /** The log of a new game. */
  public static EventLog<GameEvent, GameLedger> open(GameTerms terms, Secret secret, long time) {
    String hash = Json.hash(out -> writeTerms(terms, out));
    return new EventLog<>(
        new GameCodec(secret, UnaryOperator.identity()),
        new GameEvent.Opened(terms, hash, secret.opening().commitment(hash)),
        time);
  }

  @Override
  public Mode mode() {
    return Mode.GAME;
  }

  @Override
  public GameLedger start(GameEvent opening) {
    return new GameLedger((GameEvent.Opened) opening, secret);
  }

  @Override
  public void apply(GameLedger ledger, GameEvent event, long time) {
    ledger.apply(event);
  }

  private static void writeTerms(GameTerms game, JsonWriter out) throws IOException {
    TermsJson.write(game.terms(), game.rules()::write, out);
  }

  @Override
  public void write(GameEvent event, GameLedger ledger, JsonWriter out) throws IOException {
    Scenario scenario = ledger.terms().scenario();
    if (event instanceof GameEvent.Opened opened) {
      out.put("type", "opened")
          .put("format", FORMAT)
          .put("mode", Mode.GAME.label())
          .put("commitment", opened.commitment());
      writeTerms(opened.terms(), out.name("terms"));
    } else if (event instanceof GameEvent.Joined joined) {
      out.put("type", "joined").put("player", joined.player()).put("buyer", joined.buyer());
    } else if (event instanceof GameEvent.Renamed renamed) {
      out.put("type", "renamed").put("buyer", renamed.buyer()).put("name", renamed.name());
    } else if (event instanceof GameEvent.Removed removed) {
      out.put("type", "removed").put("buyer", removed.buyer());
    } else if (event instanceof GameEvent.Readmitted readmitted) {
      out.put("type", "readmitted").put("buyer", readmitted.buyer());
    } else if (event instanceof GameEvent.Rejoined rejoined) {
      out.put("type", "rejoined").put("player", rejoined.player()).put("buyer", rejoined.buyer());
    } else if (event instanceof GameEvent.Dealt) {
      out.put("type", "dealt");
    } else if (event instanceof GameEvent.Reported reported) {
      BundlesJson.write(
          reported.values(), scenario, out.put("type", "reported").put("buyer", reported.buyer()));
    } else if (event instanceof GameEvent.Locked) {
      out.put("type", "locked");
    } else if (event instanceof GameEvent.Scored scored) {
      out.put("type", "scored")
          .objects("purchases", scored.purchases(), purchase -> write(purchase, scenario, out));
    } else if (event instanceof GameEvent.Closed) {
      out.put("type", "closed");
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private static void write(GameEvent.Purchase purchase, Scenario scenario, JsonWriter out)
      throws IOException {
    out.put("buyer", purchase.buyer()).put("prices", purchase.prices(), scenario);
    if (purchase.items().size() > 0) {
      out.array("items", scenario.ids(purchase.items()), out::value);
    }
  }

  @Override
  public GameEvent readOpening(TextSource line, String termsHash, String commitment) {
    GameRules rules = JsonCursor.read(line, List.of("terms"), GameCodec::rules);
    return new GameEvent.Opened(
        new GameTerms(TermsJson.read(line, share), rules), termsHash, commitment);
  }

  private static GameRules rules(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    Supplier<GameRules> rules = GameRules.declare(fields, Integer.MAX_VALUE);
    fields.readDeclared();
    return rules.get();
  }

  @Override
  public GameEvent read(TextSource line, GameLedger ledger) {
    return JsonCursor.read(line, in -> event(in, ledger.terms().scenario()));
  }

  private static GameEvent event(JsonCursor in, Scenario scenario) throws IOException {
    JsonFields fields = in.fields();
    var type = fields.text("type");
    var player = fields.text("player");
    var buyer = fields.id("buyer");
    var name = fields.id("name");
    var values = fields.add("values", unused -> in.amounts(scenario));
    var bundles = fields.list("bundles", unused -> BundlesJson.read(in, scenario::require));
    var purchases = fields.list("purchases", unused -> purchase(in, scenario));
    fields.readDeclared();
    return switch (type.get()) {
      case "joined" -> new GameEvent.Joined(player.get(), buyer.get());
      case "renamed" -> new GameEvent.Renamed(buyer.get(), name.get());
      case "removed" -> new GameEvent.Removed(buyer.get());
      case "readmitted" -> new GameEvent.Readmitted(buyer.get());
      case "rejoined" -> new GameEvent.Rejoined(player.get(), buyer.get());
      case "dealt" -> new GameEvent.Dealt();
      case "reported" ->
          new GameEvent.Reported(buyer.get(), new BuyerValues(values.get(), bundles.or(List.of())));
      case "locked" -> new GameEvent.Locked();
      case "scored" -> new GameEvent.Scored(purchases.get());
      case "closed" -> new GameEvent.Closed();
      default -> throw in.error("a game has no such event");
    };
  }

  private static GameEvent.Purchase purchase(JsonCursor in, Scenario scenario) throws IOException {
    JsonFields fields = in.fields();
    var buyer = fields.id("buyer");
    var prices = fields.add("prices", unused -> in.amounts(scenario));
    var items = fields.add("items", unused -> BundlesJson.items(in, scenario::require));
    fields.readDeclared();
    return new GameEvent.Purchase(buyer.get(), prices.get(), items.or(Bundle.NONE));
  }
}
