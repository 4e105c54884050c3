package stoa.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/** A market's state as the HTTP routes show it. */
public final class MarketViews {
  private MarketViews() {}

  /** For the operator. A brief one leaves out what grows with the market. */
  public static String status(Ledger ledger, long events, boolean brief) {
    Terms terms = ledger.terms();
    Scenario scenario = terms.scenario();
    return Json.object(
        out -> {
          head(ledger, out)
              .put("step", ledger.step())
              .put("waiting", ledger.waiting())
              .put("mechanism", terms.mechanism().name())
              .put("upperBound", terms.plan().upperBound())
              .put("revenue", ledger.revenue())
              .put("welfare", ledger.welfare())
              .put("sold", ledger.sales().size())
              .put("events", events);
          if (!brief) {
            byItem(out, "stock", scenario, ledger.stock()::units);
            byItem(out, "withdrawn", scenario, ledger::withdrawn);
            sales(out, ledger.sales(), scenario);
          }
        });
  }

  /** The answer to the request that opened the market. */
  public static String opening(Ledger ledger, Secret secret) {
    Terms terms = ledger.terms();
    int steps = terms.scenario().steps();
    return Json.object(
        out -> {
          out.put("id", terms.market())
              .put("steps", steps)
              .put("upperBound", terms.plan().upperBound())
              .put("commitment", ledger.commitment())
              .put("mechanism", terms.mechanism().name())
              .put("gap", terms.plan().gap())
              .put("guarantee", new MechanismFactory(terms.plan()).guarantee(terms.mechanism()));
          if (terms.rules().seats()) {
            out.array("seats", secret.seats(steps), out::value);
          }
        });
  }

  /** For anyone. */
  public static String info(Ledger ledger) {
    return Json.object(
        out -> head(ledger, out).array("items", ledger.terms().scenario().itemIds(), out::value));
  }

  /** What a market came to, as {@code demo} and {@code replay} print it. */
  public static void outcome(JsonWriter out, Ledger ledger) throws IOException {
    Terms terms = ledger.terms();
    out.put("mechanism", terms.mechanism().name())
        .put("steps", terms.scenario().steps())
        .put("welfare", ledger.welfare())
        .put("revenue", ledger.revenue())
        .put("upperBound", terms.plan().upperBound());
    sales(out, ledger.sales(), terms.scenario());
  }

  private static JsonWriter sales(JsonWriter out, List<Sale> sales, Scenario scenario)
      throws IOException {
    return out.objects(
        "sales",
        sales,
        sale -> {
          out.put("step", sale.step())
              .put("buyer", sale.buyer())
              .put("item", scenario.item(sale.item()).id())
              .put("price", sale.price());
          if (sale.value() != null) {
            out.put("value", sale.value());
          }
        });
  }

  public static JsonWriter lottery(JsonWriter out, PostedLottery lottery, Scenario scenario)
      throws IOException {
    return out.objects(
        "lottery",
        lottery.tickets(),
        ticket ->
            out.put("probability", ticket.probability()).put("prices", ticket.prices(), scenario));
  }

  private static JsonWriter head(Ledger ledger, JsonWriter out) throws IOException {
    Terms terms = ledger.terms();
    out.put("id", terms.market())
        .put("name", terms.scenario().name())
        .put("status", ledger.closed() ? "closed" : "open")
        .put("steps", terms.scenario().steps())
        .put("commitment", ledger.commitment());
    MarketRequest.writeRules(terms.rules(), out);
    return out;
  }

  public static void byItem(JsonWriter out, String name, Scenario scenario, IntUnaryOperator units)
      throws IOException {
    out.object(
        name,
        fields -> {
          for (int item = 0; item < scenario.items().size(); item++) {
            out.put(scenario.item(item).id(), units.applyAsInt(item));
          }
        });
  }
}
