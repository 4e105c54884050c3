package stoa.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.AllowedPrices;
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

  private final List<Item> items = new ArrayList<>();
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private double tick;

  /** All but the buyers. */
  private record Head(String name, String description, @Nullable Clock clock, SellerRules rules) {}

  private ScenarioReader() {}

  public static Scenario read(TextSource source, Consumer<String> warnings) {
    return read(source, List.of(), warnings);
  }

  /** Reads a scenario that lies at a path of fields inside another document. */
  public static Scenario read(TextSource source, List<String> path, Consumer<String> warnings) {
    Problem.texts(source.warnings()).forEach(warnings);
    var reader = new ScenarioReader();
    Head head =
        JsonCursor.read(
            source, path, in -> reader.head(in, path.isEmpty() ? source.stem() : "scenario"));
    List<String> toBuyers = Stream.concat(path.stream(), Stream.of("buyers")).toList();
    List<DemandPeriod> periods =
        JsonCursor.read(
            source, toBuyers, in -> new BuyersReader(in, reader.positions, warnings).read());
    return new Scenario(head.name, head.description, reader.items, periods, head.clock, head.rules);
  }

  private Head head(JsonCursor in, String usualName) throws IOException {
    JsonFields fields = in.fields();
    var name = fields.id("name");
    var description = fields.text("description");
    var listed = fields.list("items", this::item);
    var ranked = fields.list("rank", JsonCursor::id);
    var lastNight = fields.parsed("lastNight", Times::date);
    var buyers = fields.on("buyers", () -> BuyersSize.check(in));
    var clock = fields.choice("clock", "clock", Clock.class);
    var objective = fields.choice("objective", "objective", Objective.class);
    fields.on("tick", () -> tick(in));
    var ties = fields.choice("ties", "tie rule", TieRule.class);
    fields.on("$schema", in::skip);
    fields.read();
    listed.get();
    buyers.get();
    List<String> rank = ranked.or(List.of());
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
    var rules = new SellerRules(objective.or(Objective.WELFARE), tick, ties.or(TieRule.PASS));
    return new Head(
        name.or(usualName),
        description.or(""),
        clock.orNull(),
        rules.forNights(rank, lastNight.orNull()));
  }

  private void tick(JsonCursor in) throws IOException {
    tick = in.amount(Limits.VALUE);
    if (tick == 0) {
      throw in.error("a tick must be above 0; leave it out for any price");
    }
    in.checked(() -> new SellerRules(Objective.WELFARE, tick, TieRule.PASS));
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

  private Item item(JsonCursor in) throws IOException {
    if (items.size() == Limits.ITEMS) {
      throw in.error("there are more items than the limit of " + Limits.ITEMS);
    }
    JsonFields fields = in.fields();
    var id = fields.add("id", this::newId);
    var supply = fields.whole("supply", 0, Limits.SUPPLY);
    var floor = fields.amount("floor", Limits.VALUE);
    var ceiling = fields.amount("ceiling", Limits.VALUE);
    var ladder = fields.add("ladder", ScenarioReader::ladder);
    fields.read();
    String named = id.get();
    Item item =
        in.checked(
            () ->
                new Item(
                    named,
                    supply.or(1),
                    floor.or(0.0),
                    ceiling.or(Item.NO_CEILING),
                    ladder.or(List.of())));
    in.checked(() -> new AllowedPrices(item, tick));
    items.add(item);
    return item;
  }

  private String newId(JsonCursor in) throws IOException {
    String id = in.id();
    if (positions.putIfAbsent(id, items.size()) != null) {
      throw in.error("the item id " + Names.quote(id) + " is repeated");
    }
    return id;
  }
}
