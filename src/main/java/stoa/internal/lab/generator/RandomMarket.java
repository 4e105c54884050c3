package stoa.internal.lab.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/**
 * The size, supply and values of a random market. Each buyer comes with a probability that is
 * uniform on (0, 1), which is split at random among its types.
 *
 * @param vertexWeights whether an item is worth the same to all who want it
 */
public record RandomMarket(
    int items,
    int buyers,
    int types,
    int leastSupply,
    int mostSupply,
    Valuation valuation,
    boolean vertexWeights) {
  public RandomMarket {
    BadInput.unlessWithin("the number of items", items, 1, Limits.ITEMS);
    BadInput.unlessWithin("the number of buyers", buyers, 1, Limits.STEPS);
    BadInput.unless(
        types >= 1 && (long) types * buyers <= Limits.EDGES,
        "the number of types must be at least 1, and at most " + Limits.EDGES + " over all buyers");
    BadInput.unless(
        leastSupply >= 0 && leastSupply <= mostSupply && mostSupply <= Limits.SUPPLY,
        "supply must be from 0 to " + Limits.SUPPLY + ", the lower end first");
  }

  /** One type a buyer, one unit an item, and the family's own weights. */
  public RandomMarket(int items, int buyers) {
    this(items, buyers, 1, 1, 1, Valuation.UNIFORM, false);
  }

  public Scenario generate(String name, Graph graph, long seed) {
    UniformRandomProvider random = Seeds.GENERATOR.stream(seed, 0);
    List<Amounts> rows = graph.draw(buyers * types, items, random);
    var supplied = new ArrayList<Item>();
    double[] itemValues = new double[items];
    for (int item = 0; item < items; item++) {
      supplied.add(new Item("i" + (item + 1), random.nextInt(leastSupply, mostSupply + 1)));
      itemValues[item] = valuation.draw(random.nextDouble(), random);
    }
    var periods = new ArrayList<DemandPeriod>();
    for (int buyer = 0; buyer < buyers; buyer++) {
      double arrival = random.nextDouble();
      double[] shares = random.doubles(types).map(share -> 1 - share).toArray();
      double sum = Arrays.stream(shares).sum();
      var buyerTypes = new ArrayList<BuyerType>();
      for (int type = 0; type < types; type++) {
        double probability = Math.floor(1e6 * arrival * shares[type] / sum) / 1e6;
        Amounts values = values(rows.get(buyer * types + type), itemValues, random);
        buyerTypes.add(new BuyerType(String.valueOf(type + 1), probability, values));
      }
      periods.add(new DemandPeriod("b" + (buyer + 1), 1, buyerTypes));
    }
    return new Scenario(name, supplied, periods);
  }

  private Amounts values(Amounts weights, double[] itemValues, UniformRandomProvider random) {
    int[] wanted = IntStream.range(0, weights.size()).map(weights::item).toArray();
    double[] values = new double[wanted.length];
    Arrays.setAll(
        values,
        at -> vertexWeights ? itemValues[wanted[at]] : valuation.draw(weights.amount(at), random));
    return Amounts.of(wanted, values, wanted.length);
  }
}
