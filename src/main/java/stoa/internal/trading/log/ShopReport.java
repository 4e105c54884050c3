package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Csv;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.TodaysRates;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.Outlook;
import stoa.internal.trading.shop.ShopLedger;

/** What a shop's log comes to: in words, as JSON and as CSV. */
public final class ShopReport {
  private ShopReport() {}

  /** Checks a log, and that its opening has this commitment if one is given. */
  public static ShopAudit check(LogSource log, @Nullable String commitment) {
    var audit = new ShopAudit(log);
    Verdict.requireCommitment(commitment, audit.ledger().opening().commitment());
    return audit;
  }

  /** An order's fields, as the routes and {@code replay} give them. */
  public static void write(Order order, JsonWriter out) throws IOException {
    OrderRequest request = order.request();
    Order.Changed last =
        order.changes().isEmpty() ? null : order.changes().get(order.changes().size() - 1);
    out.put("id", order.id())
        .put("status", EnumNames.label(order.status()))
        .put("step", order.step())
        .array("items", order.items(), out::value)
        .array("prices", order.units(), unit -> out.value(unit.price()))
        .put("price", order.price())
        .put("limit", last == null ? request.limit() : last.change().limit())
        .putInstant("placedAt", order.placedAt())
        .putIfAny("buyer", request.buyer());
    if (last != null) {
      out.putInstant("changedAt", last.at());
    }
    List<LocalDate> nights = Night.allOf(order.items()).stream().map(Night::date).sorted().toList();
    if (!nights.isEmpty()) {
      out.put("from", nights.get(0).toString())
          .put("to", nights.get(nights.size() - 1).plusDays(1).toString());
    }
    if (request.holdMs() > 0) {
      out.putInstant("expiresAt", order.expiresAt());
    }
  }

  /** The orders that are sold. */
  public static void csv(List<Order> orders, Appendable out) throws IOException {
    var csv = new Csv(out, "step", "buyer", "item", "price", "order");
    for (Order order : orders) {
      if (order.status() == Order.Status.SOLD) {
        csv.row(
            order.step(),
            order.request().buyer(),
            String.join("+", order.items()),
            order.price(),
            order.id());
      }
    }
  }

  /**
   * The prices now, as {@code stoa rates} writes them. A kind has as many rooms as its emptiest
   * night started with, and the rest of another night's count as booked. An item that is no night
   * has an empty date, and its id for a room.
   */
  public static String rates(List<Outlook.ItemPace> items) throws IOException {
    var rooms = new HashMap<String, Double>();
    items.forEach(
        item ->
            rooms.merge(
                Night.roomOf(item.item()),
                item.stock() + item.held() + item.sold().units(),
                Math::max));
    var rows = new ArrayList<TodaysRates.Row>();
    for (Outlook.ItemPace item : items) {
      Night night = Night.of(item.item());
      String room = Night.roomOf(item.item());
      double empty = item.stock() + item.held() + item.sold().units() - item.projected().units();
      rows.add(
          new TodaysRates.Row(
              night == null ? null : night.date(),
              room,
              item.price(),
              item.stock(),
              Money.round(1 - empty / Math.max(1, requireNonNull(rooms.get(room))), 3)));
    }
    var text = new StringWriter();
    new TodaysRates(rows).csv(text);
    return text.toString();
  }

  public static void write(ShopAudit audit, JsonWriter out) throws IOException {
    ShopLedger ledger = audit.ledger();
    out.put("verified", true)
        .put("complete", true)
        .put("events", audit.events())
        .put("market", ledger.opening().id())
        .put("mode", Mode.SHOP.label())
        .put("status", ledger.closed() ? "closed" : "open")
        .put("commitment", ledger.opening().commitment())
        .put("drawsChecked", audit.drawsChecked())
        .put("lotteriesDerived", audit.orders().size())
        .put("mechanism", ledger.plan().terms().mechanism().name())
        .put("steps", ledger.steps())
        .put("plans", ledger.plans())
        .array("planCommitments", ledger.planCommitments(), out::value)
        .put("newScenarios", audit.newScenarios())
        .put("revenue", ledger.orders().revenue())
        .put("sold", ledger.orders().sold())
        .put("stock", ledger.stock())
        .objects("orders", audit.orders(), order -> write(order, out));
  }

  public static void print(ShopAudit audit, PrintWriter out) {

    ShopLedger ledger = audit.ledger();
    out.println(
        Names.plain(
            ledger.opening().name()
                + ": a shop of "
                + Figures.count(ledger.catalog().items().size(), "item")
                + " and "
                + Figures.count(ledger.steps(), "step")
                + ", priced by "
                + ledger.plan().terms().mechanism().name()));
    for (Order order : audit.orders()) {
      out.println(
          Names.plain(
              "step "
                  + order.step()
                  + "  order "
                  + order.id()
                  + ": "
                  + Night.describe(order.items())
                  + " for "
                  + Money.text(order.price())
                  + ", "
                  + EnumNames.label(order.status())));
    }
    out.println();
    out.println(
        "sold      "
            + ledger.orders().sold()
            + " of "
            + Figures.count(audit.orders().size(), "order"));
    out.println("revenue   " + Money.text(ledger.orders().revenue()));
    out.println("plans     " + ledger.plans());
    out.println();
    checks(audit).forEach(out::println);
  }

  /** What was checked, in sentences. */
  static List<String> checks(ShopAudit audit) {
    ShopLedger ledger = audit.ledger();
    var checks = new ArrayList<String>();
    checks.add(
        "Verified " + Figures.count(audit.events(), "event") + ": the chain and every order hold.");
    checks.add(
        audit.drawsChecked()
            ? "The secret fits every commitment, and gives every draw."
            : "The log ends before the close, so the commitments and the draws were not checked.");
    checks.add("Every order's price was derived again from its plan.");
    checks.add("Commitment: " + Names.plain(ledger.opening().commitment()));
    if (ledger.plans() > 1) {
      checks.add(
          "That commitment does not cover the later plans. Their mechanism is the one asked for,"
              + " but their stock and allocation are the operator's word"
              + (audit.newScenarios() == 0
                  ? "."
                  : ", as is the new scenario of "
                      + Figures.count(audit.newScenarios(), "plan")
                      + "."));
      checks.add("Last plan's commitment: " + Names.plain(ledger.plan().commitment()));
    }
    return checks;
  }
}
