package stoa.internal.trading.log;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonCursor;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Withdrawal;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Reason;

/** Reads any event but the first from JSON. */
final class EventReader {
  private static final List<String> FIELDS =
      List.of(
          "type", "visit", "buyer", "item", "reason", "revenue", "secret", "salt", "step", "from",
          "to", "ticket", "pricing", "price", "prices", "values", "units", "lottery", "items",
          "bundles");
  private static final List<String> TICKET_FIELDS = List.of("probability", "prices");

  private final JsonCursor in;
  private final Scenario scenario;
  private final Map<String, Object> found = new HashMap<>();

  private EventReader(JsonCursor in, Scenario scenario) {
    this.in = in;
    this.scenario = scenario;
  }

  static Event read(JsonCursor in, Scenario scenario) throws IOException {
    return new EventReader(in, scenario).read();
  }

  private Event read() throws IOException {
    for (JsonCursor.Fields fields = in.someFields(FIELDS); fields.next(); ) {
      found.put(
          fields.name(),
          switch (fields.name()) {
            case "step", "from", "to", "ticket", "pricing" ->
                (Object) in.whole(0, Limits.STEPS + 1);
            case "price" -> in.amount(Double.MAX_VALUE);
            case "reason" -> EnumNames.read(in, "reason", Reason.class);
            case "prices", "values", "units" -> in.amounts(scenario);
            case "items" -> BundlesJson.items(in, scenario::require);
            case "bundles" ->
                new BuyerValues(Amounts.NONE, BundlesJson.read(in, scenario::require));
            case "lottery" -> new PostedLottery(in.list(unused -> ticket()));
            default -> in.text();
          });
    }
    return switch (text("type")) {
      case "queued" ->
          new Event.Queued(text("visit"), text("buyer"), (Integer) found.getOrDefault("step", 0));
      case "left" -> new Event.Left(text("visit"));
      case "offered" -> offered();
      case "settled" ->
          new Event.Settled(
              whole("step"),
              bought(),
              get("price", Double.class),
              get("reason", Reason.class),
              values());
      case "withdrawn" -> withdrawn(get("units", Amounts.class));
      case "skipped" -> new Event.Skipped(whole("from"), whole("to"));
      case "advanced" -> new Event.Advanced(whole("step"));
      case "resumed" -> new Event.Resumed(whole("pricing"));
      case "started" -> new Event.Started();
      case "stopped" -> new Event.Stopped();
      case "closed" -> closed(this::text, Event.Closed::new);
      default ->
          throw new BadInput(
              "an event of type " + Names.quote(text("type")) + " cannot stand here");
    };
  }

  private Bundle bought() {
    if (found.get("items") instanceof Bundle items) {
      BadInput.unless(
          text("item").equals(BundlesJson.label(scenario.ids(items))),
          "the item does not name the items sold");
      return items;
    }
    return found.containsKey("item") ? Bundle.of(scenario.require(text("item"))) : Bundle.NONE;
  }

  private @Nullable BuyerValues values() {
    if (found.get("bundles") instanceof BuyerValues some) {
      return new BuyerValues(get("values", Amounts.class), some.bundles());
    }
    return found.get("values") instanceof Amounts items ? BuyerValues.of(items) : null;
  }

  private PostedLottery.Ticket ticket() throws IOException {
    Double probability = null;
    Amounts prices = null;
    for (JsonCursor.Fields fields = in.someFields(TICKET_FIELDS); fields.next(); ) {
      if (fields.name().equals("prices")) {
        prices = in.amounts(scenario);
      } else {
        probability = in.amount(2);
      }
    }
    return new PostedLottery.Ticket(
        in.require(probability, "probability"), in.require(prices, "prices"));
  }

  private Event offered() {
    var offered =
        new Event.Offered(
            whole("step"),
            text("visit"),
            text("buyer"),
            get("lottery", PostedLottery.class),
            whole("ticket"),
            values());
    List<PostedLottery.Ticket> tickets = offered.lottery().tickets();
    BadInput.unless(
        Math.abs(tickets.stream().mapToDouble(PostedLottery.Ticket::probability).sum() - 1) < 1e-9,
        "the lottery's probabilities do not sum to 1");
    BadInput.unless(
        offered.ticket() < tickets.size() && offered.prices().equals(get("prices", Amounts.class)),
        "the prices are not those of the ticket drawn");
    return offered;
  }

  private Event withdrawn(Amounts units) {
    return new Event.Withdrawn(
        whole("step"),
        IntStream.range(0, units.size())
            .mapToObj(at -> new Withdrawal(units.item(at), (int) units.amount(at)))
            .toList());
  }

  /** Reads a close, which a shop's log has too, from its fields. */
  static <E> E closed(UnaryOperator<String> text, BiFunction<Secret, BigDecimal, E> event) {
    BadInput.unless(
        text.apply("revenue").matches("\\d{1,30}(\\.\\d{1,400})?")
            && !text.apply("secret").isEmpty()
            && !text.apply("salt").isEmpty(),
        "the revenue or the secret is malformed");
    return event.apply(
        new Secret(text.apply("secret"), text.apply("salt")),
        new BigDecimal(text.apply("revenue")));
  }

  private String text(String field) {
    return get(field, String.class);
  }

  private int whole(String field) {
    return get(field, Integer.class);
  }

  private <T> T get(String field, Class<T> type) {
    return type.cast(in.require(found.get(field), field));
  }
}
