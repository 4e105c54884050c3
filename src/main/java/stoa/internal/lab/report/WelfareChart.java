package stoa.internal.lab.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import stoa.internal.engine.simulation.Estimate;

/** Each mechanism's welfare as a dot in its interval, against dashed lines for the bounds. */
public final class WelfareChart {
  private static final int WIDTH = 980;
  private static final int LEFT = 150;
  private static final int ROW = 28;
  private static final int LINE = 17;
  private static final int LONGEST_NAME = 20;

  private final Map<String, Estimate> dots = new LinkedHashMap<>();
  private final Map<String, Double> bounds = new LinkedHashMap<>();

  public WelfareChart dot(String mechanism, Estimate welfare) {
    dots.put(mechanism, welfare);
    return this;
  }

  public WelfareChart bound(String name, double welfare) {
    bounds.put(name, welfare);
    return this;
  }

  public Html html() {
    var range = new DoubleSummaryStatistics();
    bounds.values().forEach(range::accept);
    for (Estimate welfare : dots.values()) {
      range.accept(welfare.mean() - welfare.error());
      range.accept(welfare.mean() + welfare.error());
    }
    var axis = new Axis(range.getMin(), range.getMax(), 8, LEFT, WIDTH - 90);
    int top = LINE * bounds.size() + 6;
    int bottom = top + ROW * dots.size();
    var drawing = new Html();
    for (double tick : axis.ticks()) {
      drawing.add(
          "<line x1='%1$.1f' x2='%1$.1f' y1='%2$d' y2='%3$d'/><text x='%1$.1f' y='%3$d' dy='18'"
              + " text-anchor='middle'>%4$s</text>",
          axis.place(tick), top, bottom, axis.label(tick));
    }
    drawBounds(drawing, axis, bottom);
    int y = top + ROW / 2;
    for (Map.Entry<String, Estimate> dot : dots.entrySet()) {
      Estimate welfare = dot.getValue();
      String full = dot.getKey();
      String name =
          full.length() > LONGEST_NAME ? full.substring(0, LONGEST_NAME) + "\u2026" : full;
      drawing
          .add("<text class='name' y='%d' dy='4'>%s</text>", y, name)
          .add(
              "<line class='interval' x1='%.1f' x2='%.1f' y1='%3$d' y2='%3$d'/>",
              axis.place(welfare.mean() - welfare.error()),
              axis.place(welfare.mean() + welfare.error()),
              y)
          .add("<circle cx='%.1f' cy='%d' r='4.5'/>", axis.place(welfare.mean()), y)
          .add(
              "<text class='name' x='%d' y='%d' dy='4' text-anchor='end'>%s</text>%n",
              WIDTH, y, Figures.amount(welfare.mean(), range.getMax()));
      y += ROW;
    }
    return new Html()
        .add(
            "<div class='scroll'><svg class='wide' role='img' aria-label='Results by mechanism'"
                + " viewBox='0 0 %d %d'>%s</svg></div>",
            WIDTH, bottom + 26, drawing);
  }

  /** The highest bound's label goes on top, so that no line crosses a label. */
  private void drawBounds(Html drawing, Axis axis, int bottom) {
    int y = 2;
    var highestFirst = Map.Entry.<String, Double>comparingByValue().reversed();
    for (var bound : bounds.entrySet().stream().sorted(highestFirst).toList()) {
      double welfare = bound.getValue();
      drawing.add(
          "<line class='mark' x1='%1$.1f' x2='%1$.1f' y1='%2$d' y2='%3$d'/><text class='mark'"
              + " x='%1$.1f' y='%2$d' dx='-6' dy='11' text-anchor='end'>%4$s %5$s</text>",
          axis.place(welfare), y, bottom, bound.getKey(), Figures.amount(welfare));
      y += LINE;
    }
  }
}
