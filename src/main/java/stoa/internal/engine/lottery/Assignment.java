package stoa.internal.engine.lottery;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Simplex;

/**
 * The per-step LP: the most welfare from giving types items, with no item above its quota. {@link
 * Transport} solves it. Where optima differ in their sales, stored logs hold the one that a dense
 * simplex finds, at (types + k) × types × k a pivot, so that decides.
 */
final class Assignment {
  final StepMarket market;
  final double[] quota;
  final double reserve;

  /** The chance of each type with each outcome. */
  final Matrix share;

  /** The chance of each outcome. */
  final double[] sales;

  /** Solves it; null if the simplex cycles. */
  static @Nullable Assignment solve(StepMarket market, double[] quota, double reserve) {
    Matrix share;
    if (market.takers != null) {
      share = richestFirst(market, market.takers, quota, reserve);
    } else {
      var transport = new Transport(market, quota, reserve);
      share = transport.solveUniquely() ? transport.share : bySimplex(market, quota, reserve);
    }
    return share == null ? null : new Assignment(market, quota, reserve, share);
  }

  private Assignment(StepMarket market, double[] quota, double reserve, Matrix share) {
    this.market = market;
    this.quota = quota;
    this.reserve = reserve;
    this.share = share;
    int pass = market.pass;
    sales = new double[pass + 1];
    for (int type = 0; type < market.types; type++) {
      double left = market.probability[type];
      for (int outcome = 0; outcome < pass; outcome++) {
        left -= share.get(type, outcome);
        sales[outcome] += share.get(type, outcome);
      }
      share.set(type, pass, left);
      sales[pass] += left;
    }
  }

  boolean hasSpare(int item) {
    return sales[item] < quota[item];
  }

  /** Where no type chooses, items do not compete, and each one's quota is filled from the top. */
  private static Matrix richestFirst(
      StepMarket market, int[][] takers, double[] quota, double reserve) {
    var given = new Matrix(market.types, market.pass + 1);
    for (int item = 0; item < market.pass; item++) {
      double left = quota[item];
      for (int type : takers[item]) {
        if (left == 0 || !market.open(type, item, reserve)) {
          break;
        }
        given.set(type, item, Math.min(left, market.probability[type]));
        left -= given.get(type, item);
      }
    }
    return given;
  }

  static @Nullable Matrix bySimplex(StepMarket market, double[] quota, double reserve) {
    int pass = market.pass;
    int[] cells =
        IntStream.range(0, market.types * pass)
            .filter(cell -> market.open(cell / pass, cell % pass, reserve))
            .toArray();
    double[] objective = new double[cells.length];
    double[][] rows = new double[market.types + pass][cells.length];
    for (int column = 0; column < cells.length; column++) {
      objective[column] = market.net(cells[column] / pass, cells[column] % pass, reserve);
      rows[cells[column] / pass][column] = 1;
      rows[market.types + cells[column] % pass][column] = 1;
    }
    var simplex = new Simplex(Simplex.Use.ASSIGNMENT);
    for (int row = 0; row < rows.length; row++) {
      if (Arrays.stream(rows[row]).anyMatch(entry -> entry > 0)) {
        simplex.atMost(
            rows[row], row < market.types ? market.probability[row] : quota[row - market.types]);
      }
    }
    double[] solution = cells.length == 0 ? objective : simplex.maximise(objective);
    if (solution == null) {
      return null;
    }
    var share = new Matrix(market.types, pass + 1);
    for (int column = 0; column < cells.length; column++) {
      share.set(cells[column] / pass, cells[column] % pass, solution[column]);
    }
    return share;
  }
}
