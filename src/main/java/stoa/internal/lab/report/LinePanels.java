package stoa.internal.lab.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Times;
import stoa.internal.market.Clock;

/**
 * One small chart for each series. Over steps they share their axes, and have the other series in
 * grey behind them. Over time each has its own scale, and a dashed line to compare with.
 */
public final class LinePanels {
  private static final int WIDTH = 260;
  private static final int HEIGHT = 150;
  private static final int LEFT = 46;
  private static final int RIGHT = WIDTH - 18;
  private final double[] xs;
  private final Axis across;
  private final DoubleFunction<String> label;
  private final Map<String, double[]> series = new LinkedHashMap<>();
  private final Map<String, double[]> dashed = new HashMap<>();

  public LinePanels(double[] xs) {
    this(xs, new Axis(0, Math.max(4, Arrays.stream(xs).max().orElse(0)), 5, LEFT, RIGHT), null);
  }

  private LinePanels(double[] xs, Axis across, @Nullable DoubleFunction<String> label) {
    this.xs = xs.clone();
    this.across = across;
    this.label = label == null ? across::label : label;
  }

  /** Panels over a history's own times, which may count down. */
  static LinePanels overTime(double[] times, @Nullable Clock clock) {
    double first = times[0];
    double last = times[times.length - 1];
    if (first > last) {
      return new LinePanels(times, new Axis(last, first, 5, RIGHT, LEFT), null);
    }
    if (clock == null) {
      return new LinePanels(times, new Axis(first, last, 5, LEFT, RIGHT), null);
    }
    double hours =
        DoubleStream.of(0.25, 0.5, 1, 2, 3, 4, 6, 24)
            .filter(size -> size * 3600 * (clock == Clock.DAY ? 4.2 : 2) >= last - first)
            .findFirst()
            .orElse(24);
    return new LinePanels(
        times,
        Axis.every(3600 * hours, first, last, LEFT, RIGHT),
        time ->
            hours < 24
                ? Times.text(time, clock)
                : time < clock.seconds() ? Times.text(time, clock).replace(" 00:00", "") : "");
  }

  /** Adds a series with a figure for each x; one that is not a number leaves a gap. */
  public LinePanels series(String name, double[] ys) {
    series.put(name, ys.clone());
    return this;
  }

  /** Adds a series that stands alone with another to compare it with. */
  void series(String name, double[] ys, double[] compared) {
    series(name, ys).dashed.put(name, compared.clone());
  }

  public Html html() {
    var panels = new Html();
    series.forEach(
        (name, ys) -> {
          double[] compared = dashed.get(name);
          Collection<double[]> shown = compared == null ? series.values() : List.of(compared, ys);
          double most =
              shown.stream()
                  .flatMapToDouble(Arrays::stream)
                  .filter(Double::isFinite)
                  .max()
                  .orElse(0);
          var up = new Axis(0, most, 5, HEIGHT - 22, 8);
          Html drawing = axes(up);
          shown.forEach(
              other ->
                  drawing.add(
                      "<path class='%s' d='%s'/>",
                      compared == null ? "" : "compared", path(other, up)));
          panels.add(
              "<figure><figcaption>%1$s</figcaption><svg role='img' aria-label='%1$s' viewBox='0"
                  + " 0 %2$d %3$d'>%4$s<path class='own' d='%5$s'/></svg></figure>%n",
              name, WIDTH, HEIGHT, drawing, path(ys, up));
        });
    return new Html().add("<div class='panels'>%s</div>", panels);
  }

  private Html axes(Axis up) {
    var axes = new Html();
    for (double tick : up.ticks()) {
      axes.add(
          "<line x1='%1$d' x2='%2$d' y1='%3$.1f' y2='%3$.1f'/><text x='%1$d' y='%3$.1f' dx='-5'"
              + " dy='4' text-anchor='end'>%4$s</text>",
          LEFT, RIGHT, up.place(tick), up.label(tick));
    }
    for (double tick : across.ticks()) {
      axes.add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          across.place(tick), HEIGHT - 5, label.apply(tick));
    }
    return axes;
  }

  private Html path(double[] ys, Axis up) {
    var path = new Html();
    for (int at = 0; at < xs.length; at++) {
      if (Double.isFinite(ys[at])) {
        // The stroke of no length shows a point that has no neighbours.
        String stroke = at > 0 && Double.isFinite(ys[at - 1]) ? "L%.1f %.1f" : "M%.1f %.1fh0";
        path.add(stroke, across.place(xs[at]), up.place(ys[at]));
      }
    }
    return path;
  }
}
