package stoa.internal.lab.report;

import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Maps figures to a span of a drawing, from one round number to another. */
final class Axis {
  private final double tick;
  private final long firstTick;
  private final long lastTick;
  private final double start;
  private final double end;

  Axis(double least, double most, int ticks, double start, double end) {
    this(roundTick(least, most, ticks), least, most, start, end);
  }

  private Axis(double tick, double least, double most, double start, double end) {
    this.tick = tick;
    firstTick = (long) Math.floor(least / tick);
    lastTick = Math.max(firstTick + 1, (long) Math.ceil(most / tick - 1e-9));
    this.start = start;
    this.end = end;
  }

  /** An axis with a tick of a given size. */
  static Axis every(double tick, double least, double most, double start, double end) {
    return new Axis(tick, least, most, start, end);
  }

  private static double roundTick(double least, double most, int ticks) {
    double span = most - least > 1e-9 * Math.abs(most) ? most - least : most > 0 ? most / 10 : 1;
    double unit = Math.pow(10, Math.floor(Math.log10(span / ticks)));
    DoubleStream ticksToTry = DoubleStream.of(1, 2, 5).map(factor -> factor * unit);
    return ticksToTry.filter(size -> size >= span / ticks).findFirst().orElse(10 * unit);
  }

  double place(double figure) {
    return start + (end - start) * (figure / tick - firstTick) / (lastTick - firstTick);
  }

  double[] ticks() {
    return LongStream.rangeClosed(firstTick, lastTick).mapToDouble(count -> count * tick).toArray();
  }

  String label(double figure) {
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(tick) + 1e-9));
    return figure == 0
        ? "0"
        : decimals > 5 || tick >= 1e6
            ? String.format(Locale.ROOT, "%.2e", figure)
            : Figures.fixed(figure, decimals);
  }
}
