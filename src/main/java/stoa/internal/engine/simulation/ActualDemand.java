package stoa.internal.engine.simulation;

import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/** Lets buyers come from another scenario than the one that the seller planned for. */
public final class ActualDemand {
  private ActualDemand() {}

  /** The planned scenario's items with the actual one's buyers, matched by item id. */
  public static Scenario of(Scenario planned, Scenario actual) {
    BadInput.unless(
        actual.steps() == planned.steps(),
        "the actual scenario has "
            + actual.steps()
            + " steps and the planned one "
            + planned.steps()
            + "; they must be equal");
    int[] position = actual.items().stream().mapToInt(item -> planned.find(item.id())).toArray();
    for (int item = 0; item < position.length; item++) {
      if (position[item] < 0) {
        throw new BadInput(
            "the actual scenario has an item that the planned one lacks: "
                + Names.quote(actual.item(item).id()));
      }
    }
    List<DemandPeriod> buyers =
        actual.buyers().stream()
            .map(
                period ->
                    new DemandPeriod(
                        period.id(),
                        period.repeat(),
                        period.types().stream().map(type -> renumber(type, position)).toList(),
                        period.window()))
            .toList();
    return planned.facing(planned.name() + " with the buyers of " + actual.name(), buyers);
  }

  private static BuyerType renumber(BuyerType type, int[] position) {
    Amounts values = type.values();
    int[] items = IntStream.range(0, values.size()).map(at -> position[values.item(at)]).toArray();
    double[] amounts = IntStream.range(0, values.size()).mapToDouble(values::amount).toArray();
    List<BundleValue> bundles =
        type.options().bundles().stream()
            .map(
                bundle ->
                    new BundleValue(
                        Bundle.of(bundle.items().stream().map(item -> position[item]).toArray()),
                        bundle.value()))
            .toList();
    return new BuyerType(
        type.id(),
        type.probability(),
        new BuyerValues(Amounts.of(items, amounts, items.length), bundles));
  }
}
