package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/** A market's sales, as JSON and as CSV. */
public final class SalesReport {
  private SalesReport() {}

  /** What a market came to, as {@code demo} and {@code replay} print it. */
  public static void outcome(JsonWriter out, Ledger ledger) throws IOException {
    Terms terms = ledger.terms();
    out.put("mechanism", terms.mechanism().name())
        .put("steps", terms.scenario().steps())
        .put("welfare", ledger.welfare())
        .put("revenue", ledger.revenue())
        .put("upperBound", terms.plan().upperBound());
    json(out, ledger.sales(), terms.scenario().itemIds());
  }

  public static void json(JsonWriter out, List<Sale> sales, List<String> items) throws IOException {
    out.objects(
        "sales",
        sales,
        sale -> {
          out.put("step", sale.step()).put("buyer", sale.buyer());
          BundlesJson.writeBought(ids(sale, items), out).put("price", sale.price());
          out.putIfAny("value", sale.value());
        });
  }

  public static void csv(Ledger ledger, Appendable out) throws IOException {
    var csv = new Csv(out, "step", "buyer", "item", "price", "value");
    List<String> items = ledger.terms().scenario().itemIds();
    for (Sale sale : ledger.sales()) {
      csv.row(
          sale.step(),
          sale.buyer(),
          BundlesJson.label(ids(sale, items)),
          sale.price(),
          sale.value());
    }
  }

  private static List<String> ids(Sale sale, List<String> items) {
    return sale.items().stream().map(items::get).toList();
  }
}
