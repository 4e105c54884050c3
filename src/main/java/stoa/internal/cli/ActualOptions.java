package stoa.internal.cli;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.WrongOdds;
import stoa.internal.market.Scenario;

/** The options by which a simulation's buyers differ from those that were planned for. */
final class ActualOptions {
  enum Order {
    PLANNED,
    RANDOM
  }

  @Option(
      names = "--actual",
      paramLabel = "OTHER",
      description = "Draw the buyers from this scenario, which was not planned for.")
  @Nullable String other;

  @Option(
      names = "--actual-demand",
      paramLabel = "F",
      description = "F times as many buyers come as were planned for.")
  double demand = 1;

  @Option(
      names = "--actual-values",
      paramLabel = "F",
      description = "The buyers who come have F times the planned values.")
  double values = 1;

  @Option(
      names = "--order",
      paramLabel = "NAME",
      description = "planned (default), or random: each run shuffles the steps' buyers.")
  Order order = Order.PLANNED;

  void check() {
    WrongOdds.checkScale("--actual-demand", demand);
    WrongOdds.checkScale("--actual-values", values);
  }

  boolean asPlanned() {
    return other == null && odds().equals(WrongOdds.NONE);
  }

  ActualDemand meeting(Scenario planned, Function<String, Scenario> reader) {
    return (other == null
            ? ActualDemand.asPlanned(planned)
            : ActualDemand.of(planned, reader.apply(other)))
        .with(odds());
  }

  private WrongOdds odds() {
    return new WrongOdds(demand, values, order == Order.RANDOM);
  }
}
