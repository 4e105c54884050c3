package stoa.internal.lab.job;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Coinage;
import stoa.internal.lab.history.History;
import stoa.internal.lab.report.BacktestFindings;
import stoa.internal.lab.report.StayReport;
import stoa.internal.lab.report.StayVerdict;
import stoa.internal.lab.stays.ReplayedSeller;
import stoa.internal.lab.stays.StayBacktest;
import stoa.internal.market.Progress;

/**
 * Chooses the mechanisms for a backtest of stays, and sets them beside fixed prices and the
 * seller's own.
 */
final class StayTrial {
  /** Each is priced again at every fit, so the slower ones take part only if they are named. */
  private static final List<String> USUAL =
      List.of("forecast", "bid-price", "fixed", "greedy", "auto");

  private final StayBacktest backtest;
  private final List<Preset> shown;
  private final List<Preset> running;
  private final Preset favourite;

  /** With the presets that are named, or the usual ones. */
  StayTrial(StayBacktest backtest, List<Preset> named) {
    this.backtest = backtest;
    shown = named.isEmpty() ? USUAL.stream().map(Presets::named).toList() : named;
    running = new ArrayList<>(shown);
    if (fixed().findAny().isEmpty()) {
      running.add(Presets.named("fixed"));
    }
    favourite =
        shown.stream()
            .min(Comparator.comparingInt(preset -> preference(preset.algorithm())))
            .orElseThrow();
  }

  private static int preference(Algorithm algorithm) {
    return switch (algorithm) {
      case AUTO -> 0;
      case FORECAST -> 1;
      case FIXED -> 3;
      case GREEDY -> 4;
      default -> 2;
    };
  }

  private Stream<Preset> fixed() {
    return running.stream().filter(preset -> preset.algorithm() == Algorithm.FIXED);
  }

  StayReport run(List<Problem> readerNotes, int skippedRows, Progress progress) {
    backtest.run(running, favourite, progress);
    var objective = backtest.terms().objective();
    Backtest.Result own = result(backtest.ownName(), backtest.own());
    ReplayedSeller worst = backtest.worstCase();
    var verdict =
        new StayVerdict(
            objective,
            result(backtest.ranAs(favourite.name())),
            fixed()
                .map(preset -> result(preset.name()))
                .max(Comparator.comparing(result -> result.total().of(objective)))
                .orElseThrow(),
            own,
            worst == null ? null : worst.outcome());
    var results = new ArrayList<>(shown.stream().map(preset -> result(preset.name())).toList());
    if (worst != null) {
      results.add(own);
    }
    History real = backtest.real();
    var findings =
        new BacktestFindings(
            new Backtest(backtest.catalog(), real.episodes(), "", List.of(backtest.hindsight())),
            results,
            worst != null ? verdict.advice() : verdict.bestPosted(),
            result(fixed().findFirst().orElseThrow().name()),
            Coinage.of(real));
    return new StayReport(backtest, findings, verdict, readerNotes, skippedRows);
  }

  private Backtest.Result result(String name) {
    return result(name, requireNonNull(backtest.sellers().get(name)));
  }

  private static Backtest.Result result(String name, ReplayedSeller seller) {
    return new Backtest.Result(name, List.of(seller.outcome()), Map.of());
  }
}
