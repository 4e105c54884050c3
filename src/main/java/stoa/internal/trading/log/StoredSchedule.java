package stoa.internal.trading.log;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.Scenario;

/**
 * A schedule's prices written out, which come back far sooner than they can be worked out again.
 */
final class StoredSchedule implements Schedule {
  /** The most prices that are looked up to write one out. */
  private static final long MOST_CELLS = 20_000_000;

  /** By item and row, the last step that the row covers. */
  private final int[][] lastSteps;

  /** By item and row, the prices for 1 unit and up. The last holds for any more. */
  private final double[][][] prices;

  private long bytes;

  private StoredSchedule(int items) {
    lastSteps = new int[items][];
    prices = new double[items][][];
  }

  /** Writes a schedule's prices for a plan's scenario. Gives false if they are too many. */
  static boolean write(Schedule schedule, Scenario planned, DataOutputStream out)
      throws IOException {
    long cells = 0;
    for (int item = 0; item < planned.items().size(); item++) {
      double[] row = new double[planned.item(item).supply()];
      for (int step = 1; step <= planned.steps() && row.length > 0; ) {
        cells += row.length;
        if (cells > MOST_CELLS) {
          return false;
        }
        int levels = 1;
        for (int units = 1; units <= row.length; units++) {
          row[units - 1] = schedule.price(step, item, units);
          levels = units > 1 && row[units - 1] != row[units - 2] ? units : levels;
        }
        int last = Math.min(planned.steps(), schedule.sameUntil(step, item));
        ByteBuffer numbers =
            ByteBuffer.allocate(2 * Integer.BYTES + levels * Double.BYTES)
                .putInt(last)
                .putInt(levels);
        numbers.asDoubleBuffer().put(row, 0, levels);
        out.write(numbers.array());
        step = last + 1;
      }
      out.writeInt(0);
    }
    return true;
  }

  static StoredSchedule read(ByteBuffer in, int items) {
    var schedule = new StoredSchedule(items);
    for (int item = 0; item < items; item++) {
      IntStream.Builder ends = IntStream.builder();
      var rows = new ArrayList<double[]>();
      for (int last = in.getInt(); last > 0; last = in.getInt()) {
        double[] row = new double[in.getInt()];
        in.asDoubleBuffer().get(row);
        in.position(in.position() + row.length * Double.BYTES);
        ends.add(last);
        rows.add(row);
        schedule.bytes += 24 + (long) row.length * Double.BYTES;
      }
      schedule.lastSteps[item] = ends.build().toArray();
      schedule.prices[item] = rows.toArray(double[][]::new);
    }
    return schedule;
  }

  @Override
  public double price(int step, int item, int units) {
    int found = Arrays.binarySearch(lastSteps[item], step);
    double[] row = prices[item][found < 0 ? -found - 1 : found];
    return row[Math.min(units, row.length) - 1];
  }

  long bytes() {
    return bytes;
  }
}
