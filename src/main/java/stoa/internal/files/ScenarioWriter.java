package stoa.internal.files;

import java.io.IOException;
import java.io.Writer;
import stoa.internal.market.Clock;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;
import stoa.internal.market.Window;

/** Writes a scenario so that reading it gives the same one, to the last bit. */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  /** For people: a line for each item and for each type. */
  public static void write(Scenario scenario, Writer writer) throws IOException {
    Json.write(writer, out -> write(scenario, out.inLines()));
    writer.write('\n');
  }

  /**
   * The SHA-256 of a scenario as Stoa writes it, so its file's layout and comments do not count.
   */
  public static String hash(Scenario scenario) {
    return Json.hash(out -> write(scenario, out));
  }

  public static void write(Scenario scenario, JsonWriter out) throws IOException {
    out.object(
        fields -> {
          out.put("name", scenario.name());
          if (!scenario.description().isEmpty()) {
            out.put("description", scenario.description());
          }
          Clock clock = scenario.clock();
          if (clock != null) {
            out.put("clock", clock.label());
          }
          rules(scenario.rules(), out);
          out.objects(
              "items",
              scenario.items(),
              item -> {
                out.put("id", item.id()).put("supply", item.supply());
                if (item.floor() > 0) {
                  out.put("floor", item.floor());
                }
                if (item.ceiling() != Item.NO_CEILING) {
                  out.put("ceiling", item.ceiling());
                }
                if (!item.ladder().isEmpty()) {
                  out.array("ladder", item.ladder(), out::value);
                }
              });
          out.objects("buyers", scenario.buyers(), period -> period(scenario, period, out));
        });
  }

  private static void period(Scenario scenario, DemandPeriod period, JsonWriter out)
      throws IOException {
    out.put("id", period.id());
    Window window = period.window();
    if (window != null) {
      out.put("from", window.from()).put("to", window.to());
    }
    if (period.repeat() != 1) {
      out.put("repeat", period.repeat());
    }
    out.objects(
        "types",
        period.types(),
        type ->
            BundlesJson.write(
                type.options(),
                scenario,
                out.put("id", type.id()).put("probability", type.probability())));
  }

  /** Defaults are left out, so that a scenario without rules keeps its hash. */
  private static void rules(SellerRules rules, JsonWriter out) throws IOException {
    if (rules.objective() != Objective.WELFARE) {
      out.put("objective", rules.objective().label());
    }
    if (rules.tick() > 0) {
      out.put("tick", rules.tick());
    }
    if (rules.ties() != TieRule.PASS) {
      out.put("ties", EnumNames.label(rules.ties()));
    }
    if (!rules.rank().isEmpty()) {
      out.array("rank", rules.rank(), out::value);
    }
    if (rules.lastNight() != null) {
      out.put("lastNight", rules.lastNight().toString());
    }
  }
}
