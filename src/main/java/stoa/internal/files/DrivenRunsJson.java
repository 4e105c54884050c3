package stoa.internal.files;

import java.io.IOException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.DrivenRuns;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

/** The lines that Stoa sends to the program that drives a market. */
public record DrivenRunsJson(DrivenRuns driven) {
  public void header(JsonWriter out) throws IOException {
    Scenario scenario = driven.scenario();
    out.array("items", scenario.itemIds(), out::value)
        .put("steps", scenario.steps())
        .put("runs", driven.runs().size())
        .put("mostRuns", driven.mostRuns())
        .put("objective", scenario.objective().label())
        .put("scenario", scenario.name())
        .objects(
            "rules",
            IntStream.range(0, scenario.items().size()).boxed().toList(),
            item -> rules(item, out));
  }

  private void rules(int position, JsonWriter out) throws IOException {
    Scenario scenario = driven.scenario();
    Item item = scenario.item(position);
    out.put("floor", item.floor()).put("highestValue", driven.highestValue(position));
    if (item.ceiling() != Item.NO_CEILING) {
      out.put("ceiling", item.ceiling());
    }
    if (!item.ladder().isEmpty()) {
      out.array("ladder", item.ladder(), out::value);
    } else if (scenario.rules().tick() > 0) {
      out.put("tick", scenario.rules().tick());
    }
  }

  /** The step that is due, or the totals once the last is over. */
  public void step(JsonWriter out) throws IOException {
    int items = driven.scenario().items().size();
    if (driven.isDone()) {
      out.put("done", true);
    } else {
      out.put("step", driven.step());
    }
    out.array(
        "stock",
        driven.runs(),
        run ->
            out.array(
                row -> {
                  for (int item = 0; item < items; item++) {
                    row.value(run.stock().units(item));
                  }
                }));
    if (driven.step() > 1 || driven.isDone()) {
      byRun("reward", DrivenRuns.Run::reward, out);
    }
    if (driven.isDone()) {
      byRun("totals", run -> run.takings().of(driven.scenario().objective()), out);
      byRun("welfare", run -> run.takings().welfare(), out);
      byRun("revenue", run -> run.takings().revenue(), out);
      byRun("sold", run -> run.takings().sold(), out);
    }
  }

  private void byRun(String name, ToDoubleFunction<DrivenRuns.Run> figure, JsonWriter out)
      throws IOException {
    out.array(name, driven.runs(), run -> out.value(figure.applyAsDouble(run)));
  }
}
