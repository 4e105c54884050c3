package stoa.internal.trading.game;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.Amounts;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.TermsJson;
import stoa.internal.trading.turns.Rules;

/**
 * A game's events as the lines of its log.
 *
 * @param share gives an equal copy of a plan that is read, to keep in its place
 */
public record GameCodec(Secret secret, UnaryOperator<Plan> share)
    implements EventLog.Codec<GameEvent, GameLedger> {
  private static final int FORMAT = 2;
  private static final List<String> FIELDS =
      List.of("type", "player", "buyer", "name", "values", "bundles", "purchases");
  private static final List<String> RULE_FIELDS = List.of("rounds", "duplicate", "graceMs");
  private static final List<String> PURCHASE_FIELDS = List.of("buyer", "prices", "items");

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
    Integer rounds = null;
    boolean duplicate = false;
    long graceMs = GameRules.DEFAULT_GRACE_MS;
    for (JsonCursor.Fields fields = in.someFields(RULE_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "rounds" -> rounds = in.whole(1, Integer.MAX_VALUE);
        case "duplicate" -> duplicate = in.flag();
        default -> graceMs = in.wholeLong(0, Rules.LONGEST_MS);
      }
    }
    return new GameRules(in.require(rounds, "rounds"), duplicate, graceMs);
  }

  @Override
  public GameEvent read(TextSource line, GameLedger ledger) {
    return JsonCursor.read(line, in -> event(in, ledger.terms().scenario()));
  }

  private static GameEvent event(JsonCursor in, Scenario scenario) throws IOException {
    String type = null;
    String player = null;
    String buyer = null;
    String name = null;
    Amounts values = null;
    List<BundleValue> bundles = List.of();
    List<GameEvent.Purchase> purchases = null;
    for (JsonCursor.Fields fields = in.someFields(FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "type" -> type = in.text();
        case "player" -> player = in.text();
        case "buyer" -> buyer = in.id();
        case "name" -> name = in.id();
        case "values" -> values = in.amounts(scenario);
        case "bundles" -> bundles = BundlesJson.read(in, scenario::require);
        default -> purchases = in.list(unused -> purchase(in, scenario));
      }
    }
    return switch (in.require(type, "type")) {
      case "joined" ->
          new GameEvent.Joined(in.require(player, "player"), in.require(buyer, "buyer"));
      case "renamed" -> new GameEvent.Renamed(in.require(buyer, "buyer"), in.require(name, "name"));
      case "removed" -> new GameEvent.Removed(in.require(buyer, "buyer"));
      case "readmitted" -> new GameEvent.Readmitted(in.require(buyer, "buyer"));
      case "rejoined" ->
          new GameEvent.Rejoined(in.require(player, "player"), in.require(buyer, "buyer"));
      case "dealt" -> new GameEvent.Dealt();
      case "reported" ->
          new GameEvent.Reported(
              in.require(buyer, "buyer"), new BuyerValues(in.require(values, "values"), bundles));
      case "locked" -> new GameEvent.Locked();
      case "scored" -> new GameEvent.Scored(in.require(purchases, "purchases"));
      case "closed" -> new GameEvent.Closed();
      default -> throw in.error("a game has no such event");
    };
  }

  private static GameEvent.Purchase purchase(JsonCursor in, Scenario scenario) throws IOException {
    String buyer = null;
    Amounts prices = null;
    Bundle items = Bundle.NONE;
    for (JsonCursor.Fields fields = in.someFields(PURCHASE_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "buyer" -> buyer = in.id();
        case "prices" -> prices = in.amounts(scenario);
        default -> items = BundlesJson.items(in, scenario::require);
      }
    }
    return new GameEvent.Purchase(in.require(buyer, "buyer"), in.require(prices, "prices"), items);
  }
}
