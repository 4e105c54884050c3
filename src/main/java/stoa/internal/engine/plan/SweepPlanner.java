package stoa.internal.engine.plan;

import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import stoa.internal.market.Progress;

/**
 * Solves LP-OPTon-Gen in passes over flat arrays, in memory that is linear in the market.
 *
 * <p>The method is the primal-dual hybrid gradient (Chambolle and Pock, 2011). Given {@link Tolls},
 * each item is a stopping problem, so a backward pass takes an exact proximal step in its
 * <em>rates</em>: the chances that a unit sells if it is still there and the type comes. A forward
 * pass then finds how far each type is overserved, which moves the tolls. Rounds are reflected and
 * drawn towards an anchor (Halpern's iteration, as in Lu and Yang, 2024), and touch only the {@link
 * ActiveColumns}. Between batches of rounds every edge is scanned, which gives the bound and the
 * next active columns.
 *
 * <p>A round is linear in the rows and active columns, and a scan in all columns. The result is
 * checked by {@link Certificate}, which also explains the letters. The arithmetic depends on the
 * market alone, never on threads or the clock.
 */
final class SweepPlanner {
  private static final int FIRST_BATCH = 5;
  private static final int LONGEST_BATCH = 30;

  /** Edges that miss by less than this, times their gain and the root of the gap, stay active. */
  private static final double NEAR_MISS = 0.2;

  /** Below this many active columns, handing work to a second thread costs what it saves. */
  private static final int WORTH_TWO_THREADS = 30_000;

  private final Edges edges;
  private final boolean parallel;
  private final Tolls tolls;
  private final List<ItemBlock> blocks;
  private final SweepControl control = new SweepControl();
  private final BestSoFar best;

  SweepPlanner(Edges edges, boolean parallel) {
    this.edges = edges;
    this.parallel = parallel;
    tolls = new Tolls(edges);
    blocks = ItemBlock.split(edges, tolls);
    best = new BestSoFar(edges);
  }

  /** The best plan found when the gap is reached, progress stalls, or {@code keepGoing} says no. */
  Plan plan(double gap, BooleanSupplier keepGoing, Progress progress) {
    // The plan is certified afresh, and its sums may round the other way.
    double aim = Math.max(0.999 * gap, 1e-13);
    inEachBlock(block -> block.scan(0));
    while (true) {
      inEachBlock(block -> block.activate(control.atAnchor()));
      int batch = (int) Math.min(LONGEST_BATCH, FIRST_BATCH + control.rounds() / 2);
      for (int left = batch - 1; left > 0 && keepGoing.getAsBoolean(); left--) {
        round(control.reflected());
      }
      round(control.plain());
      double present = certify();
      report(progress, aim);
      if (best.gap() <= aim || control.stalled(best.gap()) || !keepGoing.getAsBoolean()) {
        return best.plan();
      }
      if (control.restartIsDue(present)) {
        control.restart(
            present, blocks.stream().mapToDouble(ItemBlock::distance).sum(), tolls.distance());
        tolls.anchor();
      }
    }
  }

  /** Progress is the share of the gap's digits that have been won. */
  private void report(Progress progress, double aim) {
    // Loading the formatter would be a good part of a short plan's time.
    if (!progress.equals(Progress.NONE)) {
      progress.reached(
          Math.abs(StrictMath.log(Math.max(aim, best.gap())) / StrictMath.log(aim)),
          String.format(Locale.ROOT, "gap %.1e", best.gap()));
    }
  }

  private void round(StepSizes sizes) {
    tolls.move(blocks, sizes);
    inEachBlock(block -> block.round(sizes));
  }

  /** Offers the present rates and tolls as the best so far, and returns their gap. */
  private double certify() {
    double margin = NEAR_MISS * Math.sqrt(best.gap());
    inEachBlock(block -> block.scan(margin));
    double bound = tolls.expected() + blocks.stream().mapToDouble(ItemBlock::worth).sum();
    var feasible =
        new FeasibleAllocation(edges, tolls, blocks.stream().map(ItemBlock::active).toList());
    best.offer(feasible, tolls, bound);
    return Plan.gap(feasible.value(), bound);
  }

  private void inEachBlock(Consumer<ItemBlock> job) {
    int columns = 0;
    for (ItemBlock block : blocks) {
      columns += block.active().size();
    }
    if (parallel && blocks.size() > 1 && columns >= WORTH_TWO_THREADS) {
      blocks.parallelStream().forEach(job);
    } else {
      blocks.forEach(job);
    }
  }
}
