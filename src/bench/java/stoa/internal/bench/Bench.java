package stoa.internal.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import stoa.internal.market.Names;

/** Runs the named sections, or all, each in a fresh JVM so that none warms up or fouls another. */
public final class Bench {
  private static final Map<String, Supplier<Section>> SECTIONS = new LinkedHashMap<>();

  static {
    SECTIONS.put("planning", PlanningSection::new);
    SECTIONS.put("scale", ScaleSection::new);
    SECTIONS.put("largest", LargestPlanSection::new);
    SECTIONS.put("commands", CommandsSection::new);
    SECTIONS.put("echo", EchoSection::new);
    SECTIONS.put("offers", OffersSection::new);
    SECTIONS.put("simulation", SimulationSection::new);
    SECTIONS.put("experiments", ExperimentsSection::new);
    SECTIONS.put("quality", QualitySection::new);
    SECTIONS.put("odds", OddsSection::new);
    SECTIONS.put("mechanisms", MechanismsSection::new);
    SECTIONS.put("revenue", RevenueSection::new);
    SECTIONS.put("learning", LearningSection::new);
    SECTIONS.put("airline", AirlineSection::new);
    SECTIONS.put("stays", StaysSection::new);
    SECTIONS.put("inn", InnSection::new);
    SECTIONS.put("history", HistorySection::new);
    SECTIONS.put("wire", WireSection::new);
    SECTIONS.put("server", ServerSection::new);
    SECTIONS.put("game", GameSection::new);
    SECTIONS.put("shop", ShopSection::new);
    SECTIONS.put("year", YearSection::new);
    SECTIONS.put("cluster", ClusterSection::new);
  }

  private Bench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> names = args.length == 0 ? List.copyOf(SECTIONS.keySet()) : List.of(args);
    for (String name : names) {
      if (!SECTIONS.containsKey(name)) {
        System.err.println(Names.unknown("section", name, SECTIONS.keySet()));
        System.exit(2);
      }
    }
    System.out.println(Machine.describe() + "\n");
    int status = 0;
    for (String name : names) {
      if (Jvm.command(List.of("-Xmx2g"), Child.class, name).inheritIO().start().waitFor() != 0) {
        System.err.println("the section " + name + " failed");
        status = 1;
      }
    }
    System.exit(status);
  }

  /** Runs one section in this JVM. */
  public static final class Child {
    private Child() {}

    public static void main(String[] args) {
      // A section that fails may leave event loops running, so the exit is explicit.
      try {
        requireNonNull(SECTIONS.get(args[0])).get().run();
      } catch (Exception | AssertionError failed) {
        System.getLogger("bench").log(System.Logger.Level.ERROR, args[0], failed);
        System.exit(1);
      }
      System.exit(0);
    }
  }
}
