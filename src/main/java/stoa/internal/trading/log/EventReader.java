package stoa.internal.trading.log;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonFields.Field;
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
  private EventReader() {}

  static Event read(JsonCursor in, Scenario scenario) throws IOException {
    JsonFields fields = in.fields();
    var type = fields.text("type");
    var step = fields.whole("step", 0, Limits.STEPS + 1);
    var visit = fields.text("visit");
    var buyer = fields.text("buyer");
    var lottery = fields.list("lottery", unused -> ticket(in, scenario));
    var ticket = fields.whole("ticket", 0, Limits.STEPS + 1);
    var prices = fields.add("prices", unused -> in.amounts(scenario));
    var values = fields.add("values", unused -> in.amounts(scenario));
    var bundles = fields.list("bundles", unused -> BundlesJson.read(in, scenario::require));
    var item = fields.text("item");
    var items = fields.add("items", unused -> BundlesJson.items(in, scenario::require));
    var price = fields.amount("price", Double.MAX_VALUE);
    var reason = fields.choice("reason", "reason", Reason.class);
    var units = fields.add("units", unused -> in.amounts(scenario));
    var from = fields.whole("from", 0, Limits.STEPS + 1);
    var to = fields.whole("to", 0, Limits.STEPS + 1);
    var pricing = fields.whole("pricing", 0, Limits.STEPS + 1);
    Supplier<Event> close = close(fields, Event.Closed::new);
    fields.readDeclared();
    BuyerValues options =
        values.isGiven() || bundles.isGiven()
            ? new BuyerValues(values.get(), bundles.or(List.of()))
            : null;
    return switch (type.get()) {
      case "queued" -> new Event.Queued(visit.get(), buyer.get(), step.or(0));
      case "left" -> new Event.Left(visit.get());
      case "offered" ->
          checked(
              new Event.Offered(
                  step.get(),
                  visit.get(),
                  buyer.get(),
                  new PostedLottery(lottery.get()),
                  ticket.get(),
                  options),
              prices.get());
      case "settled" ->
          new Event.Settled(
              step.get(), bought(item, items, scenario), price.get(), reason.get(), options);
      case "withdrawn" -> new Event.Withdrawn(step.get(), withdrawals(units.get()));
      case "skipped" -> new Event.Skipped(from.get(), to.get());
      case "advanced" -> new Event.Advanced(step.get());
      case "resumed" -> new Event.Resumed(pricing.get());
      case "started" -> new Event.Started();
      case "stopped" -> new Event.Stopped();
      case "closed" -> close.get();
      default -> throw misplaced(type.get());
    };
  }

  static BadInput misplaced(String type) {
    return new BadInput("an event of type " + Names.quote(type) + " cannot stand here");
  }

  private static Bundle bought(Field<String> item, Field<Bundle> items, Scenario scenario) {
    if (items.isGiven()) {
      BadInput.unless(
          item.get().equals(BundlesJson.label(scenario.ids(items.get()))),
          "the item does not name the items sold");
      return items.get();
    }
    return item.isGiven() ? Bundle.of(scenario.require(item.get())) : Bundle.NONE;
  }

  private static PostedLottery.Ticket ticket(JsonCursor in, Scenario scenario) throws IOException {
    JsonFields fields = in.fields();
    var probability = fields.amount("probability", 2);
    var prices = fields.add("prices", unused -> in.amounts(scenario));
    fields.readDeclared();
    return new PostedLottery.Ticket(probability.get(), prices.get());
  }

  private static Event checked(Event.Offered offered, Amounts prices) {
    List<PostedLottery.Ticket> tickets = offered.lottery().tickets();
    BadInput.unless(
        Math.abs(tickets.stream().mapToDouble(PostedLottery.Ticket::probability).sum() - 1) < 1e-9,
        "the lottery's probabilities do not sum to 1");
    BadInput.unless(
        offered.ticket() < tickets.size() && offered.prices().equals(prices),
        "the prices are not those of the ticket drawn");
    return offered;
  }

  private static List<Withdrawal> withdrawals(Amounts units) {
    return IntStream.range(0, units.size())
        .mapToObj(at -> new Withdrawal(units.item(at), (int) units.amount(at)))
        .toList();
  }

  /** Declares the fields of a close, which a shop has too. Call the result once they are read. */
  static <E> Supplier<E> close(JsonFields fields, BiFunction<Secret, BigDecimal, E> event) {
    var revenue = fields.text("revenue");
    var secret = fields.text("secret");
    var salt = fields.text("salt");
    return () -> {
      BadInput.unless(
          revenue.get().matches("\\d{1,30}(\\.\\d{1,400})?")
              && !secret.get().isEmpty()
              && !salt.get().isEmpty(),
          "the revenue or the secret is malformed");
      return event.apply(new Secret(secret.get(), salt.get()), new BigDecimal(revenue.get()));
    };
  }
}
