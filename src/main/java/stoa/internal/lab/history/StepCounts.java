package stoa.internal.lab.history;

import java.util.List;

/**
 * Decides how many steps each window gets. A step holds one buyer at most, so the steps bound a
 * window's buyers, and the chance that a step is used sets how much their number varies.
 */
final class StepCounts {
  /** At this chance a step the number of buyers varies nearly as much as a Poisson count. */
  private static final double LEAST_CHANCE = 0.25;

  /** Past this many steps, more are not worth their planning time. */
  private static final int AMPLE = 5000;

  private static final int EPISODES_TO_JUDGE = 10;

  private StepCounts() {}

  static int[] of(History history, List<DemandWindow> demands) {
    boolean judged = history.episodes().size() >= EPISODES_TO_JUDGE;
    if (judged && demands.stream().allMatch(DemandWindow::slotted)) {
      return demands.stream().mapToInt(DemandWindow::busiest).toArray();
    }
    double mean = demands.stream().mapToDouble(DemandWindow::mean).sum();
    double dispersion =
        judged ? demands.stream().mapToDouble(DemandWindow::variance).sum() / mean : 1;
    double chance = Math.max(Math.max(LEAST_CHANCE, 1 - dispersion), mean / AMPLE);
    int[] steps =
        demands.stream()
            .mapToInt(demand -> Math.max(demand.busiest(), (int) Math.ceil(demand.mean() / chance)))
            .toArray();
    // A busy day runs ahead of the clock; spare steps at the end keep the market open for it.
    int busiest =
        history.episodes().stream().mapToInt(episode -> episode.arrivals().size()).max().orElse(0);
    steps[steps.length - 1] += Math.min(busiest, AMPLE);
    return steps;
  }
}
