package stoa.internal.files;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;

/**
 * Reads a scenario by streaming it twice. The first pass takes the items and only counts the rest,
 * so that a market past the limits is refused before its memory is spent.
 */
public final class ScenarioReader {
  private static final List<String> FIELDS =
      List.of(
          "name",
          "description",
          "items",
          "rank",
          "lastNight",
          "buyers",
          "clock",
          "objective",
          "tick",
          "ties",
          "$schema");
  private static final List<String> ITEM_FIELDS =
      List.of("id", "supply", "floor", "ceiling", "ladder");

  private final List<Item> items = new ArrayList<>();
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private List<String> rank = List.of();
  private @Nullable LocalDate lastNight;
  private String name;
  private String description = "";
  private @Nullable Clock clock;
  private SellerRules rules = SellerRules.DEFAULT;

  private ScenarioReader(String name) {
    this.name = name;
  }

  public static Scenario read(TextSource source, Consumer<String> warnings) {
    return read(source, List.of(), warnings);
  }

  /** Reads a scenario that lies at a path of fields inside another document. */
  public static Scenario read(TextSource source, List<String> path, Consumer<String> warnings) {
    Problem.texts(source.warnings()).forEach(warnings);
    ScenarioReader head =
        JsonCursor.read(
            source, path, new ScenarioReader(path.isEmpty() ? source.stem() : "scenario")::head);
    List<String> toBuyers = Stream.concat(path.stream(), Stream.of("buyers")).toList();
    List<DemandPeriod> periods =
        JsonCursor.read(
            source, toBuyers, in -> new BuyersReader(in, head.positions, warnings).read());
    return new Scenario(head.name, head.description, head.items, periods, head.clock, head.rules);
  }

  private ScenarioReader head(JsonCursor in) throws IOException {
    var given = new HashSet<String>();
    for (JsonCursor.Fields fields = in.fields(FIELDS); fields.next(); ) {
      given.add(fields.name());
      switch (fields.name()) {
        case "name" -> name = in.id();
        case "description" -> description = in.text();
        case "clock" -> clock = EnumNames.read(in, "clock", Clock.class);
        case "objective" ->
            rules = rules.aimingAt(EnumNames.read(in, "objective", Objective.class));
        case "ties" ->
            rules =
                new SellerRules(
                    rules.objective(), rules.tick(), EnumNames.read(in, "tie rule", TieRule.class));
        case "tick" -> tick(in);
        case "rank" -> rank = in.list(JsonCursor::id);
        case "lastNight" -> {
          String date = in.text();
          lastNight = in.checked(() -> Times.date(date));
        }
        case "items" -> {
          in.array();
          while (in.nextElement()) {
            item(in);
          }
        }
        case "buyers" -> BuyersSize.check(in);
        default -> in.skip();
      }
    }
    for (String needed : List.of("items", "buyers")) {
      in.require(given.contains(needed) ? needed : null, needed);
    }
    List<String> rooms =
        Night.allOf(List.copyOf(positions.keySet())).stream().map(Night::room).distinct().toList();
    for (String room : rank) {
      if (!rooms.contains(room) || rank.indexOf(room) != rank.lastIndexOf(room)) {
        throw in.error(
            "the rank has "
                + Names.quote(room)
                + ", but must name rooms once each, and every item must be a night such as"
                + " a@2025-07-05");
      }
    }
    rules = rules.forNights(rank, lastNight);
    return this;
  }

  private void tick(JsonCursor in) throws IOException {
    double tick = in.amount(Limits.VALUE);
    if (tick == 0) {
      throw in.error("a tick must be above 0; leave it out for any price");
    }
    rules = in.checked(() -> new SellerRules(rules.objective(), tick, rules.ties()));
    // The tick may stand after the items.
    items.forEach(item -> in.checked(() -> new AllowedPrices(item, tick)));
  }

  private static List<Double> ladder(JsonCursor in) throws IOException {
    var ladder = new ArrayList<Double>();
    for (in.array(); in.nextElement(); ladder.add(in.amount(Limits.VALUE))) {
      if (ladder.size() == Limits.LADDER) {
        throw in.error("a ladder has at most " + Limits.LADDER + " prices");
      }
    }
    if (ladder.isEmpty()) {
      throw in.error("an empty ladder leaves the item no price");
    }
    return ladder;
  }

  private void item(JsonCursor in) throws IOException {
    if (items.size() == Limits.ITEMS) {
      throw in.error("there are more items than the limit of " + Limits.ITEMS);
    }
    String id = null;
    int supply = 1;
    double floor = 0;
    double ceiling = Item.NO_CEILING;
    List<Double> ladder = List.of();
    for (JsonCursor.Fields fields = in.fields(ITEM_FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "id" -> {
          id = in.id();
          if (positions.putIfAbsent(id, items.size()) != null) {
            throw in.error("the item id " + Names.quote(id) + " is repeated");
          }
        }
        case "supply" -> supply = in.whole(0, Limits.SUPPLY);
        case "ceiling" -> ceiling = in.amount(Limits.VALUE);
        case "ladder" -> ladder = ladder(in);
        default -> floor = in.amount(Limits.VALUE);
      }
    }
    String named = in.require(id, "id");
    try {
      var item = new Item(named, supply, floor, ceiling, ladder);
      AllowedPrices unused = new AllowedPrices(item, rules.tick());
      items.add(item);
    } catch (BadInput noPrice) {
      throw in.error(String.valueOf(noPrice.getMessage()));
    }
  }
}
