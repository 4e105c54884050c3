package stoa.internal.engine.lottery;

import java.util.Arrays;

/**
 * Solves the per-step LP as the transport problem that it is, by successive longest paths (Ahuja,
 * Magnanti and Orlin, 1993, chapter 9). Every type starts with nothing. A path leads from outcome
 * to outcome, at each of which the type that loses least moves on, and ends at an item with quota
 * to spare. There are about as many paths as types, and each costs at most types × k + k³. On
 * {@link StepMarket}'s grids the arithmetic is exact.
 */
final class Transport {
  private static final double CLOSED = Double.NEGATIVE_INFINITY;

  /** The chance of each type with each outcome. */
  final Matrix share;

  private final StepMarket market;
  private final int pass;
  private final Matrix net;
  private final double[] spare;

  /** From one outcome to another: the most that a type gains by moving, and that type. */
  private final Matrix gain;

  private final int[] mover;
  private final double[] best;
  private final int[] previous;

  Transport(StepMarket market, double[] quota, double reserve) {
    this.market = market;
    pass = market.pass;
    share = new Matrix(market.types, pass + 1);
    net = new Matrix(market.types, pass + 1);
    spare = quota.clone();
    gain = new Matrix(pass + 1, pass + 1).filled(CLOSED);
    mover = new int[(pass + 1) * (pass + 1)];
    best = new double[pass + 1];
    previous = new int[pass + 1];
    for (int type = 0; type < market.types; type++) {
      share.set(type, pass, market.probability[type]);
      for (int outcome = 0; outcome <= pass; outcome++) {
        net.set(
            type,
            outcome,
            market.open(type, outcome, reserve) ? market.net(type, outcome, reserve) : CLOSED);
      }
    }
    for (int type = 0; type < market.types; type++) {
      if (share.get(type, pass) > 0) {
        arrive(type, pass);
      }
    }
  }

  /** Solves it, and says whether every optimum sells each item as often as this one. */
  boolean solveUniquely() {
    for (int paths = 0; paths < 20 * (market.types + pass); paths++) {
      searchFrom(pass);
      int end = pass;
      for (int item = 0; item < pass; item++) {
        end = spare[item] > 0 && best[item] > best[end] ? item : end;
      }
      if (end == pass) {
        return salesAreUnique();
      }
      augment(end);
    }
    return false;
  }

  private int move(int from, int to) {
    return from * (pass + 1) + to;
  }

  private void arrive(int type, int at) {
    for (int to = 0; to <= pass; to++) {
      consider(type, at, to);
    }
  }

  /** Finds other movers for the moves that a type was best for. */
  private void depart(int type, int from) {
    for (int to = 0; to <= pass; to++) {
      if (mover[move(from, to)] == type && gain.get(from, to) != CLOSED) {
        gain.set(from, to, CLOSED);
        for (int other = 0; other < market.types; other++) {
          if (share.get(other, from) > 0) {
            consider(other, from, to);
          }
        }
      }
    }
  }

  private void consider(int type, int from, int to) {
    if (to != from && net.get(type, to) - net.get(type, from) > gain.get(from, to)) {
      gain.set(from, to, net.get(type, to) - net.get(type, from));
      mover[move(from, to)] = type;
    }
  }

  /** Bellman and Ford's search. No cycle gains, as each path taken was the longest. */
  private void searchFrom(int start) {
    Arrays.fill(best, CLOSED);
    best[start] = 0;
    boolean changed = true;
    for (int round = 0; round <= pass && changed; round++) {
      changed = false;
      for (int from = pass; from >= 0; from--) {
        for (int to = 0; to <= pass && best[from] != CLOSED; to++) {
          if (to != start && best[from] + gain.get(from, to) > best[to]) {
            best[to] = best[from] + gain.get(from, to);
            previous[to] = from;
            changed = true;
          }
        }
      }
    }
  }

  private void augment(int end) {
    double amount = spare[end];
    for (int to = end; to != pass; to = previous[to]) {
      amount = Math.min(amount, share.get(mover[move(previous[to], to)], previous[to]));
    }
    spare[end] -= amount;
    // From the end, so that each mover is read before its outcome changes.
    for (int to = end; to != pass; to = previous[to]) {
      int from = previous[to];
      int type = mover[move(from, to)];
      share.add(type, from, -amount);
      share.add(type, to, amount);
      arrive(type, to);
      if (share.get(type, from) == 0) {
        depart(type, from);
      }
    }
  }

  /** No chance can move, at no loss, from one outcome to another that has room. */
  private boolean salesAreUnique() {
    for (int from = 0; from <= pass; from++) {
      searchFrom(from);
      for (int to = 0; to <= pass; to++) {
        if (to != from && (to == pass || spare[to] > 0) && best[to] >= 0) {
          return false;
        }
      }
    }
    return true;
  }
}
