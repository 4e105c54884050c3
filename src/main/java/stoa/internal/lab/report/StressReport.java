package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.engine.preset.Stress;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.WrongOdds;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.Names;

/** What wrong odds cost each mechanism, as text, JSON, CSV and a page. */
public record StressReport(Stress stress) {
  private static final int WIDTH = 300;
  private static final int LEFT = 104;
  private static final int RIGHT = WIDTH - 44;
  private static final int ROW = 21;

  public void print(PrintWriter out) {
    out.println(Names.plain(sampler().scenario().name()) + ": " + setting());
    out.println();
    table().print(out);
    out.println();
    notes().forEach(note -> out.println(Names.plain(note)));
  }

  public void json(JsonWriter out) throws IOException {
    out.put("runs", sampler().runs())
        .put("seed", sampler().seed())
        .put("objective", asPlanned().objective().label())
        .put("shareOf", benchmark())
        .objects(
            "cases",
            stress.cases(),
            each ->
                out.put("name", each.name())
                    .put("demand", each.odds().demand())
                    .put("values", each.odds().values())
                    .put("order", order(each.odds()))
                    .put("best", stress.best(each))
                    .objects("results", mechanisms(), at -> json(each, at, out)))
        .array("notes", asPlanned().notes(), out::value);
  }

  private void json(Stress.Case each, int mechanism, JsonWriter out) throws IOException {
    Comparison.Result result = each.comparison().results().get(mechanism);
    out.put("mechanism", result.mechanism())
        .put("share", stress.share(each, mechanism))
        .put("welfare", result.welfare().estimate().mean())
        .put("error", result.welfare().estimate().error())
        .put("revenue", result.revenue().estimate().mean())
        .put("revenueError", result.revenue().estimate().error())
        .put("sold", result.takings().sold())
        .put("exact", result.exact());
  }

  public void csv(Writer out) throws IOException {
    var csv =
        new Csv(
            out,
            "case",
            "demand",
            "values",
            "order",
            "mechanism",
            "share",
            "share_of",
            "welfare",
            "error",
            "revenue",
            "revenue_error",
            "sold");
    for (Stress.Case each : stress.cases()) {
      for (int at : mechanisms()) {
        Comparison.Result result = each.comparison().results().get(at);
        csv.row(
            each.name(),
            each.odds().demand(),
            each.odds().values(),
            order(each.odds()),
            result.mechanism(),
            stress.share(each, at),
            benchmark(),
            result.welfare().estimate().mean(),
            result.welfare().estimate().error(),
            result.revenue().estimate().mean(),
            result.revenue().estimate().error(),
            result.takings().sold());
      }
    }
  }

  public Page page() {
    int safest = safestFirst().get(0);
    return new Page(sampler().scenario().name(), setting())
        .headline("Safest under wrong odds", name(safest))
        .headline("Its share as planned", share(stress.share(stress.cases().get(0), safest)))
        .headline("Its worst share", share(stress.worst(safest)))
        .section(
            "What wrong odds cost",
            "Every mechanism was planned for the scenario, and then met other buyers. The dashed"
                + " line is the "
                + benchmark()
                + " for the buyers who came.",
            chart())
        .section("All figures", "The safest comes first.", table().html(), Page.list(notes()));
  }

  /** A panel for each mechanism, with a bar for each case, all on one scale from 0. */
  private Html chart() {
    double most = 1;
    for (Stress.Case each : stress.cases()) {
      most =
          mechanisms().stream().mapToDouble(at -> stress.share(each, at)).reduce(most, Math::max);
    }
    double unit = (RIGHT - LEFT) / most;
    int height = ROW * stress.cases().size() + 4;
    var panels = new Html();
    for (int mechanism : safestFirst()) {
      var drawing =
          new Html()
              .add("<line class='mark' x1='%1$.1f' x2='%1$.1f' y2='%2$d'/>", LEFT + unit, height);
      int y = ROW / 2 + 2;
      for (Stress.Case each : stress.cases()) {
        double share = stress.share(each, mechanism);
        drawing.add(
            "<text y='%1$d' dy='4'>%2$s</text><line class='interval' x1='%3$d' x2='%4$.1f'"
                + " y1='%1$d' y2='%1$d'/><circle cx='%4$.1f' cy='%1$d' r='3.5'/><text class='name'"
                + " x='%5$d' y='%1$d' dy='4' text-anchor='end'>%6$s</text>",
            y, heading(each), LEFT, LEFT + unit * share, WIDTH - 8, share(share));
        y += ROW;
      }
      panels.add(
          "<figure><figcaption>%1$s</figcaption><svg role='img' aria-label='%1$s under wrong odds'"
              + " viewBox='0 0 %2$d %3$d'>%4$s</svg></figure>%n",
          name(mechanism), WIDTH, height, drawing);
    }
    return new Html().add("<div class='panels'>%s</div>", panels);
  }

  private Table table() {
    var header = new ArrayList<>(List.of("mechanism"));
    stress.cases().forEach(each -> header.add(heading(each)));
    var table = new Table(header);
    for (int mechanism : safestFirst()) {
      var row = new ArrayList<>(List.of(name(mechanism)));
      stress.cases().forEach(each -> row.add(share(stress.share(each, mechanism))));
      table.row(row);
    }
    var best = new ArrayList<>(List.of("1.000 is"));
    stress
        .cases()
        .forEach(each -> best.add(Figures.amount(stress.best(each), asPlanned().bound())));
    return table.row(best);
  }

  private List<String> notes() {
    var notes = new ArrayList<String>();
    notes.add(
        "shares of the "
            + asPlanned().objective().label()
            + (stress.hasPhilosopher()
                ? " of the best online policy"
                : " that no online policy can pass")
            + " if it knew the true odds; for a random order, if it had the planned one");
    double error = 0;
    for (Stress.Case each : stress.cases()) {
      for (Comparison.Result result : each.comparison().results()) {
        double best = stress.best(each);
        error = Math.max(error, best > 0 ? each.comparison().score(result).error() / best : 0);
      }
    }
    notes.add(
        "the best worst case comes first; every 95% interval is within \u00b1" + share(error));
    notes.addAll(asPlanned().notes());
    return notes;
  }

  private static String heading(Stress.Case each) {
    WrongOdds odds = each.odds();
    if (odds.demand() != 1) {
      return "demand x" + odds.demand();
    }
    return odds.values() != 1 ? "values x" + odds.values() : each.name();
  }

  private static String order(WrongOdds odds) {
    return odds.randomOrder() ? "random" : "planned";
  }

  private static String share(double share) {
    return Figures.fixed(share, 3);
  }

  private List<Integer> mechanisms() {
    return IntStream.range(0, asPlanned().results().size()).boxed().toList();
  }

  private List<Integer> safestFirst() {
    return mechanisms().stream()
        .sorted(Comparator.comparingDouble(at -> -stress.worst(at)))
        .toList();
  }

  private String name(int mechanism) {
    return asPlanned().results().get(mechanism).mechanism();
  }

  private String benchmark() {
    return stress.hasPhilosopher() ? "philosopher" : "bound";
  }

  private String setting() {
    return "%s; %s in each case, seed %s"
        .formatted(
            Figures.size(sampler().scenario()),
            Figures.count(sampler().runs(), "run"),
            sampler().seed());
  }

  private Comparison asPlanned() {
    return stress.cases().get(0).comparison();
  }

  private Sampler sampler() {
    return asPlanned().sampler();
  }
}
