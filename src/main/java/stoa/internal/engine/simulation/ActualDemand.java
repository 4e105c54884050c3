package stoa.internal.engine.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/**
 * The buyers who come, which need not be those that the seller planned for. They have steps of
 * their own, and each meets the prices of the planned step that is as far through the market.
 *
 * @param buyers the planned items and rules, with the actual buyers
 * @param plannedStep for each actual step, the seller's; it never falls
 */
public record ActualDemand(
    Scenario planned, Scenario buyers, IntUnaryOperator plannedStep, boolean randomOrder) {
  /** Room for rounding in a sum of probabilities. */
  private static final double SLACK = 1e-9;

  public static ActualDemand asPlanned(Scenario planned) {
    return new ActualDemand(planned, planned, step -> step, false);
  }

  /** The buyers of another scenario, whose items are matched by id. */
  public static ActualDemand of(Scenario planned, Scenario actual) {
    BadInput.unless(
        planned.steps() > 0 || actual.steps() == 0, "the planned scenario has no step to sell at");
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
    return new ActualDemand(
        planned,
        planned.facing(planned.name() + " with the buyers of " + actual.name(), buyers),
        step -> spread(step, actual.steps(), planned.steps()),
        false);
  }

  /** Of {@code others} steps, the one that holds the middle of one of {@code steps}. */
  private static int spread(int step, int steps, int others) {
    return 1 + (int) ((2L * step - 1) * others / (2L * steps));
  }

  /** These buyers, scaled and perhaps shuffled. A period that would overflow gets more steps. */
  public ActualDemand with(WrongOdds odds) {
    if (odds.demand() == 1 && odds.values() == 1) {
      return new ActualDemand(planned, buyers, plannedStep, odds.randomOrder());
    }
    var periods = new ArrayList<DemandPeriod>();
    IntStream.Builder steps = IntStream.builder();
    long count = 0;
    long options = 0;
    int before = 0;
    for (DemandPeriod period : buyers.buyers()) {
      DemandPeriod scaled = scale(period, odds);
      count += scaled.repeat();
      options +=
          scaled.repeat() * scaled.types().stream().mapToLong(type -> type.options().size()).sum();
      BadInput.unless(
          count <= Limits.STEPS && options <= Limits.EDGES,
          "demand times "
              + plain(odds.demand())
              + " needs more steps or edges than a market may have");
      for (int step = 1; step <= scaled.repeat(); step++) {
        steps.add(plannedStep.applyAsInt(before + spread(step, scaled.repeat(), period.repeat())));
      }
      before += period.repeat();
      periods.add(scaled);
    }
    String name =
        buyers.name()
            + (odds.demand() == 1 ? "" : ", demand times " + plain(odds.demand()))
            + (odds.values() == 1 ? "" : ", values times " + plain(odds.values()));
    int[] byStep = steps.build().toArray();
    return new ActualDemand(
        planned, planned.facing(name, periods), step -> byStep[step - 1], odds.randomOrder());
  }

  private static String plain(double scale) {
    return BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
  }

  private static DemandPeriod scale(DemandPeriod period, WrongOdds odds) {
    double chance =
        odds.demand() * period.types().stream().mapToDouble(BuyerType::probability).sum();
    int repeat =
        (int) Math.max(period.repeat(), Math.ceil(period.repeat() * chance * (1 - SLACK / 2)));
    double factor = repeat == 0 ? 0 : odds.demand() * period.repeat() / repeat;
    return new DemandPeriod(
        period.id(),
        repeat,
        period.types().stream()
            .map(
                type ->
                    new BuyerType(
                        type.id(),
                        Math.min(1, factor * type.probability()),
                        type.options().times(odds.values())))
            .toList(),
        period.window());
  }

  /** Whether the buyers are drawn from the very scenario that was planned. */
  public boolean hasPlannedOdds() {
    return buyers.equals(planned);
  }

  public boolean isAsPlanned() {
    return hasPlannedOdds() && !randomOrder;
  }

  /** Whether each buyer comes at the seller's step of the same number, and in that order. */
  boolean keepsSteps() {
    return buyers.steps() == planned.steps() && !randomOrder;
  }

  /** A policy without memory, asked by the buyers' steps in place of the seller's. */
  Policy atActualSteps(Policy policy) {
    if (keepsSteps()) {
      return policy;
    }
    if (!(policy instanceof Policy.Posted posted)) {
      throw shadowOutOfStep();
    }
    return new Policy.Posted(
        posted.name(),
        (step, stock) -> posted.mechanism().lottery(plannedStep.applyAsInt(step), stock));
  }

  static BadInput shadowOutOfStep() {
    return new BadInput("the shadow needs each buyer at its planned step; leave it out");
  }

  private static BuyerType renumber(BuyerType type, int[] position) {
    return new BuyerType(type.id(), type.probability(), type.options().renumbered(position));
  }
}
