package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Money;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * One step at one stock, explained: what the shadow would sell, and the lottery that matches it.
 *
 * @param shadow the chance that the shadow sells each item; none for a mechanism without one
 */
public record StepReport(
    Scenario scenario, int step, Stock stock, Amounts shadow, PostedLottery lottery) {
  public void json(JsonWriter out) throws IOException {
    out.put("step", step)
        .put("shadow", shadow, scenario)
        .objects(
            "lottery",
            lottery.tickets(),
            ticket ->
                out.put("probability", ticket.probability())
                    .put("prices", ticket.prices(), scenario));
  }

  public void print(PrintWriter out) {
    DemandPeriod period = scenario.buyerAt(step);
    var lists = new Table("probability", "prices");
    var sales = new TreeMap<Integer, Double>();
    for (PostedLottery.Ticket ticket : lottery.tickets()) {
      Amounts prices = ticket.prices();
      lists.row(
          Figures.fixed(ticket.probability(), 6),
          prices.size() == 0
              ? "nothing on sale"
              : IntStream.range(0, prices.size())
                  .mapToObj(
                      at ->
                          scenario.item(prices.item(at)).id() + " " + Money.text(prices.amount(at)))
                  .collect(Collectors.joining(", ")));
      for (BuyerType type : period.types()) {
        scenario.choose(prices.asPrices(), type.options()).stream()
            .forEach(
                item -> sales.merge(item, ticket.probability() * type.probability(), Double::sum));
      }
    }
    var items =
        shadow.size() > 0
            ? new Table("item", "left", "sells", "in the shadow")
            : new Table("item", "left", "sells");
    for (int item : period.wanted()) {
      items.row(
          scenario.item(item).id(),
          stock.units(item),
          Figures.fixed(sales.getOrDefault(item, 0.0), 6),
          Figures.fixed(shadow.get(item, 0), 6));
    }
    lists.print(out);
    out.println();
    items.print(out);
  }
}
