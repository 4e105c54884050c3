package stoa.internal.engine.plan;

import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import stoa.internal.market.Progress;

/**
 * Solves LP-OPTon-Gen in passes over flat arrays, in memory that is linear in the market.
 *
 * <p>The method is the primal-dual hybrid gradient. Given {@link Tolls}, each item is a stopping
 * problem, so a backward pass takes an exact proximal step in its <em>rates</em>: the chances that
 * a unit sells if it is still there and the type comes. A forward pass then finds how far each type
 * is overserved, which moves the tolls. Rounds are reflected and drawn towards an anchor (Halpern's
 * iteration), and touch only a {@link ActiveColumns} of the edges. Between batches of rounds every
 * edge is surveyed, which gives the bound and the next shortlist.
 *
 * <p>The arithmetic depends on the market alone, never on threads or the clock.
 */
final class SweepPlanner {
  private static final int FIRST_BATCH = 5;
  private static final int LONGEST_BATCH = 30;

  /** Edges that miss by less than this, times their gain and the root of the gap, stay listed. */
  private static final double NEAR_MISS = 0.2;

  /** Below this many listed edges, handing work to a second thread costs what it saves. */
  private static final int WORTH_SHARING = 30_000;

  private final Edges edges;
  private final boolean mayShare;
  private final Tolls tolls;
  private final List<ItemBlock> lanes;
  private final SweepControl pace = new SweepControl();
  private final BestSoFar best;

  SweepPlanner(Edges edges, boolean mayShare) {
    this.edges = edges;
    this.mayShare = mayShare;
    tolls = new Tolls(edges);
    lanes = ItemBlock.split(edges, tolls);
    best = new BestSoFar(edges);
  }

  /** The best plan found when the gap is reached, progress stalls, or {@code keepGoing} says no. */
  Plan plan(double gap, BooleanSupplier keepGoing, Progress progress) {
    // The plan is certified afresh, and its sums may round the other way.
    double aim = Math.max(0.999 * gap, 1e-13);
    inEachLane(lane -> lane.survey(0));
    while (true) {
      inEachLane(lane -> lane.relist(pace.atAnchor()));
      int batch =
          Math.min(LONGEST_BATCH, FIRST_BATCH + (int) Math.min(LONGEST_BATCH, pace.rounds() / 2));
      for (int left = batch - 1; left > 0 && keepGoing.getAsBoolean(); left--) {
        round(pace.reflected());
      }
      round(pace.plain());
      double present = certify();
      report(progress, aim);
      if (best.gap() <= aim || pace.stalled(best.gap()) || !keepGoing.getAsBoolean()) {
        return best.plan();
      }
      if (pace.restartIsDue(present)) {
        pace.restart(present, lanes.stream().mapToDouble(ItemBlock::travel).sum(), tolls.travel());
        tolls.anchor();
      }
    }
  }

  /** Progress is the share of the gap's digits that have been won. */
  private void report(Progress progress, double aim) {
    // Loading the formatter would be a good part of a short plan's time.
    if (!progress.equals(Progress.NONE)) {
      progress.reached(
          Math.abs(Math.log(Math.max(aim, best.gap())) / Math.log(aim)),
          String.format(Locale.ROOT, "gap %.1e", best.gap()));
    }
  }

  private void round(StepSizes stride) {
    tolls.move(lanes, stride);
    inEachLane(lane -> lane.round(stride));
  }

  /** Offers the present rates and tolls to the incumbent, and returns the gap between them. */
  private double certify() {
    double margin = NEAR_MISS * Math.sqrt(best.gap());
    inEachLane(lane -> lane.survey(margin));
    double bound = tolls.expected() + lanes.stream().mapToDouble(ItemBlock::worth).sum();
    var sales = new FeasibleAllocation(edges, tolls, lanes.stream().map(ItemBlock::list).toList());
    best.offer(sales, tolls, bound);
    return Plan.gap(sales.value(), bound);
  }

  private void inEachLane(Consumer<ItemBlock> job) {
    int listed = 0;
    for (ItemBlock lane : lanes) {
      listed += lane.list().size();
    }
    if (mayShare && lanes.size() > 1 && listed >= WORTH_SHARING) {
      lanes.parallelStream().forEach(job);
    } else {
      lanes.forEach(job);
    }
  }
}
