package stoa.internal.engine.shadow;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Linear-order pivotal sampling (Srinivasan, 2001): rounds a vector of chances to a set.
 *
 * <p>One undecided unit is carried along. It meets each new unit, and the two shift their mass
 * until one of them is at 0 or 1. Each unit is then picked with its own chance, a prefix holds a
 * pick with chance min(1, its sum), and picks are negatively cylinder dependent. Time is linear in
 * the number of groups and picks.
 */
final class PivotalSampler {
  private final int[] picks;
  private final UniformRandomProvider random;
  private int carrier;
  private double carried;

  PivotalSampler(int groups, UniformRandomProvider random) {
    this.picks = new int[groups];
    this.random = random;
  }

  /** Adds a group of identical units. */
  void add(int group, double chance, int units) {
    for (int left = units; left > 0 && chance > 0; ) {
      // Meetings that stay below 1 only pool their mass, so they can be taken at once.
      int pooled = (int) Math.max(1, Math.min(left, (1 - carried) / chance));
      meet(group, Math.min(1, pooled * chance));
      left -= pooled;
    }
  }

  private void meet(int group, double mass) {
    double sum = carried + mass;
    if (sum < 1) {
      if (random.nextDouble() < mass / sum) {
        carrier = group;
      }
      carried = sum;
      return;
    }
    if (random.nextDouble() < (1 - mass) / (2 - sum)) {
      picks[carrier]++;
      carrier = group;
    } else {
      picks[group]++;
    }
    carried = sum - 1;
  }

  /** Settles the last undecided unit and returns the number picked from each group. */
  int[] finish() {
    if (carried > 0 && random.nextDouble() < carried) {
      picks[carrier]++;
    }
    return picks;
  }
}
