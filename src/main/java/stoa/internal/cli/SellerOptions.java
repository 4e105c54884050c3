package stoa.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.market.Objective;
import stoa.internal.market.TieRule;

/** The options in which a seller gives its price rules, and says how demand will differ. */
final class SellerOptions {
  @Option(
      names = "--tick",
      paramLabel = "T",
      description =
          "Every price is a multiple of T (default for revenue: the history's least coin).")
  @Nullable String tick;

  @Option(
      names = "--floor",
      paramLabel = "a=80,b=120|N",
      description = "The least price, by item or for all.")
  List<String> floor = new ArrayList<>();

  @Option(
      names = "--ceiling",
      paramLabel = "a=80,b=120|N",
      description = "The highest price, by item or for all.")
  List<String> ceiling = new ArrayList<>();

  @Option(names = "--ladder", paramLabel = "99,129,159", description = "The only prices to post.")
  @Nullable String ladder;

  @Option(
      names = "--ties",
      paramLabel = "buy|pass",
      description =
          "What a buyer does at a price equal to its value (default: buy for revenue, else pass).")
  @Nullable TieRule ties;

  @Option(
      names = "--scale-demand",
      paramLabel = "F",
      description = "Expect F times as many buyers as before.")
  double demand = 1;

  @Option(
      names = "--scale-values",
      paramLabel = "F",
      description = "Expect buyers to pay F times as much as before.")
  double values = 1;

  FitSettings settings(Fitter fitter, @Nullable Objective objective, int holdout) {
    return new FitSettings(
        fitter,
        RuleSettings.parse(objective, tick, ties, joined(floor), joined(ceiling), ladder),
        new DemandScale(demand, values),
        holdout);
  }

  private static @Nullable String joined(List<String> lists) {
    return lists.isEmpty() ? null : String.join(",", lists);
  }
}
