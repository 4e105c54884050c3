package stoa.internal.lab.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** One small chart for each series, on shared axes, with the other series in grey behind it. */
public final class LinePanels {
  private static final int WIDTH = 260;
  private static final int HEIGHT = 150;
  private static final int LEFT = 46;

  private final double[] xs;
  private final Map<String, double[]> series = new LinkedHashMap<>();

  public LinePanels(double[] xs) {
    this.xs = xs.clone();
  }

  /** Adds a series with a figure for each x; one that is not a number leaves a gap. */
  public LinePanels series(String name, double[] ys) {
    series.put(name, ys.clone());
    return this;
  }

  public Html html() {
    DoubleStream figures = series.values().stream().flatMapToDouble(Arrays::stream);
    double most = figures.filter(Double::isFinite).max().orElse(0);
    var across = new Axis(0, Math.max(4, Arrays.stream(xs).max().orElse(0)), 5, LEFT, WIDTH - 18);
    var up = new Axis(0, most, 5, HEIGHT - 22, 8);
    var backdrop = new Html();
    for (double tick : up.ticks()) {
      backdrop.add(
          "<line x1='%1$d' x2='%2$d' y1='%3$.1f' y2='%3$.1f'/><text x='%1$d' y='%3$.1f' dx='-5'"
              + " dy='4' text-anchor='end'>%4$s</text>",
          LEFT, WIDTH - 18, up.place(tick), up.label(tick));
    }
    for (double tick : across.ticks()) {
      backdrop.add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          across.place(tick), HEIGHT - 5, across.label(tick));
    }
    series.values().forEach(ys -> backdrop.add("<path d='%s'/>", path(ys, across, up)));
    var panels = new Html();
    series.forEach(
        (name, ys) ->
            panels.add(
                "<figure><figcaption>%1$s</figcaption><svg role='img' aria-label='%1$s' viewBox='0"
                    + " 0 %2$d %3$d'>%4$s<path class='own' d='%5$s'/></svg></figure>%n",
                name, WIDTH, HEIGHT, backdrop, path(ys, across, up)));
    return new Html().add("<div class='panels'>%s</div>", panels);
  }

  private Html path(double[] ys, Axis across, Axis up) {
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
