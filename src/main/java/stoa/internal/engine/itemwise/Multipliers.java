package stoa.internal.engine.itemwise;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.StepOptions;

/**
 * The relaxation's multipliers for one phase: a toll λ for each type, and for each item that it
 * wants a share α, such that every option's shares and the toll add up to at least its reward w.
 * That holds by construction: an option gives each of its items an even part of w − λ, plus offsets
 * that sum to 0, and an item takes the largest of its parts.
 */
final class Multipliers {
  private final StepOptions options;

  // By type.
  private final double[] toll;
  private final double[] scale;

  // By option, and then by its items.
  private final double[] reward;
  private final int[][] requestOf;
  private final double[][] offset;

  // By request, which is one type's want of one slot.
  final double[] share;
  final double[] probability;

  /** The chance that the item, left to itself, accepts the request. */
  final double[] accepted;

  private final int[] source;

  /** Each slot's requests by falling share. Shares move little, so Shell's sort is quick. */
  final int[] order;

  /** By slot, and one past the last. */
  final int[] firstRequest;

  Multipliers(StepOptions options, IntToDoubleFunction firstToll) {
    this.options = options;
    int[][] wanting =
        IntStream.range(0, options.width()).mapToObj(options::wanting).toArray(int[][]::new);
    firstRequest = new int[wanting.length + 1];
    for (int slot = 0; slot < wanting.length; slot++) {
      firstRequest[slot + 1] = firstRequest[slot] + wanting[slot].length;
    }
    probability =
        Arrays.stream(wanting)
            .flatMapToInt(IntStream::of)
            .mapToDouble(options::probability)
            .toArray();
    share = new double[probability.length];
    accepted = new double[probability.length];
    source = new int[probability.length];
    order = IntStream.range(0, share.length).toArray();
    toll = IntStream.range(0, options.types()).mapToDouble(firstToll).toArray();
    scale = new double[toll.length];
    reward = IntStream.range(0, options.options()).mapToDouble(options::mostReward).toArray();
    requestOf = new int[reward.length][];
    offset = new double[reward.length][];
    for (int option = 0; option < reward.length; option++) {
      int type = options.type(option);
      requestOf[option] =
          IntStream.of(options.slots(option))
              .map(slot -> firstRequest[slot] + Arrays.binarySearch(wanting[slot], type))
              .toArray();
      offset[option] = new double[requestOf[option].length];
      scale[type] = Math.max(scale[type], reward[option]);
    }
  }

  /** Sets the shares, and returns the tolls that one step expects. */
  double divide() {
    Arrays.fill(share, 0);
    Arrays.fill(accepted, 0);
    Arrays.fill(source, StepOptions.NONE);
    for (int option = 0; option < reward.length; option++) {
      double even = (reward[option] - toll[options.type(option)]) / offset[option].length;
      for (int part = 0; part < offset[option].length; part++) {
        int request = requestOf[option][part];
        if (even + offset[option][part] > share[request]) {
          share[request] = even + offset[option][part];
          source[request] = option;
        }
      }
    }
    for (int slot = 0; slot + 1 < firstRequest.length; slot++) {
      sort(firstRequest[slot], firstRequest[slot + 1]);
    }
    double tolls = 0;
    for (int type = 0; type < toll.length; type++) {
      tolls += options.probability(type) * toll[type];
    }
    return tolls;
  }

  private void sort(int from, int to) {
    for (int gap = to - from > 64 ? (to - from) / 8 : 1;
        gap > 0;
        gap = gap == 1 ? 0 : Math.max(1, gap / 4)) {
      for (int place = from + gap; place < to; place++) {
        int request = order[place];
        int free = place;
        for (; free - gap >= from && share[order[free - gap]] < share[request]; free -= gap) {
          order[free] = order[free - gap];
        }
        order[free] = request;
      }
    }
  }

  /** A subgradient step: a type accepted too often pays more, and a keen item's share falls. */
  void step(double size) {
    double[] served = new double[toll.length];
    for (int option = 0; option < reward.length; option++) {
      int[] requests = requestOf[option];
      double mean = 0;
      for (int request : requests) {
        mean += source[request] == option ? accepted[request] / requests.length : 0;
      }
      served[options.type(option)] += mean;
      for (int part = 0; part < requests.length; part++) {
        offset[option][part] -=
            size
                * reward[option]
                / requests.length
                * ((source[requests[part]] == option ? accepted[requests[part]] : 0) - mean);
      }
    }
    for (int type = 0; type < toll.length; type++) {
      toll[type] = Math.max(0, toll[type] + size / 2 * scale[type] * Math.min(1, served[type] - 1));
    }
  }
}
