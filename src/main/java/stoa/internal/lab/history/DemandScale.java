package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.util.List;
import stoa.internal.files.Problem;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;

/**
 * How a seller expects demand to differ from the past: factors on the buyers' number and values.
 */
public record DemandScale(double buyers, double values) {
  public static final DemandScale SAME = new DemandScale(1, 1);

  public DemandScale {
    Problem.unless(
        buyers >= 0.001 && buyers <= 1000, "bad_value", "{scaleDemand} must be from 0.001 to 1000");
    Problem.unless(
        values >= 0.001 && values <= 1000, "bad_value", "{scaleValues} must be from 0.001 to 1000");
  }

  /** More buyers get more steps, so that the market stays open for them. */
  public Scenario applyTo(Scenario scenario) {
    if (equals(SAME)) {
      return scenario;
    }
    String advice = "use a smaller {scaleDemand}";
    Fitter.checkLimit(
        "steps", scenario.buyers().stream().mapToLong(this::steps).sum(), Limits.STEPS, advice);
    Fitter.checkLimit(
        "edges",
        scenario.buyers().stream()
            .mapToLong(
                period ->
                    (scenario.hasBundles() ? 1 : steps(period)) * Fitter.width(period.types()))
            .sum(),
        Limits.EDGES,
        advice);
    String description =
        "%s Buyers are scaled by %s in number and %s in value."
            .formatted(scenario.description(), Money.text(buyers), Money.text(values))
            .strip();
    return new Scenario(
        scenario.name(),
        description,
        scenario.items(),
        scenario.buyers().stream().map(this::scaled).toList(),
        scenario.clock(),
        scenario.rules());
  }

  private long steps(DemandPeriod period) {
    return (long) Math.ceil(period.repeat() * Math.max(1, buyers));
  }

  private DemandPeriod scaled(DemandPeriod period) {
    int steps = (int) steps(period);
    double factor = buyers * period.repeat() / Math.max(1, steps);
    List<BuyerType> types = period.types().stream().map(type -> scaled(type, factor)).toList();
    return new DemandPeriod(period.id(), steps, types, period.window());
  }

  private BuyerType scaled(BuyerType type, double factor) {
    Problem.unless(
        WantedItems.most(type.options()) * values <= Limits.VALUE,
        "bad_value",
        "{scaleValues} takes a value past the limit of 1e15");
    BigDecimal chance =
        BigDecimal.valueOf(type.probability()).multiply(BigDecimal.valueOf(factor), Fitter.CHANCES);
    BuyerValues options = type.options().times(values);
    List<BundleValue> bundles =
        options.bundles().stream()
            .map(bundle -> new BundleValue(bundle.items(), Fitter.rounded(bundle.value())))
            .toList();
    return new BuyerType(
        type.id(), chance.doubleValue(), new BuyerValues(Fitter.rounded(options.items()), bundles));
  }
}
