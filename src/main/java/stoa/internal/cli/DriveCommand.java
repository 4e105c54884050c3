package stoa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.DrivenRuns;
import stoa.internal.files.DrivenRunsJson;
import stoa.internal.files.LineReader;
import stoa.internal.files.SellerLine;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Scenario;
import stoa.internal.market.Shortage;

@Command(
    name = "drive",
    description =
        "Let another program set the prices, by JSON Lines on standard input and output, for the"
            + " buyers of simulate.",
    footer = {
      "%nStoa prints the items, and then each step's stock. Answer each step with a row of prices",
      "for every run, and start again with {\"reset\": SEED}.",
      "%nExample:%n  yes '{\"prices\": [[150, 170, 200, null]]}' | head -48 | stoa drive"
          + " hotel-night"
    })
final class DriveCommand extends FileCommand {
  private static final int MOST_LINE_CHARS = 64 << 20;

  @Parameters(paramLabel = "SCENARIO", description = "A file or a bundled name.")
  String reference;

  @Option(names = "--runs", paramLabel = "N", description = "How many go in step (default 1).")
  int runs = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Default 1.")
  long seed = 1;

  @Mixin ActualOptions actual;

  @Mixin PlanOptions planning;

  /** Made when the bounds are first asked for, since driving needs no plan. */
  private @Nullable MechanismFactory planned;

  @Override
  void run() throws IOException {
    actual.check();
    BadInput.unless(
        !reference.equals("-") && !"-".equals(actual.other),
        "standard input carries the prices, so name the scenario's file");
    DrivenRuns driven = start(new DrivenRuns(meeting(scenario(reference)), seed, 0, runs), true);
    var lines = new LineReader(new InputStreamReader(System.in, UTF_8), MOST_LINE_CHARS);
    for (int number = 1; lines.hasNext(); number++) {
      try {
        String line = lines.next();
        if (!line.isBlank()) {
          driven = answer(TextSource.of("line " + number, line), driven);
        }
      } catch (BadInput bad) {
        printJson(out -> out.put("error", bad.getMessage()));
      }
      if (out().checkError()) {
        throw new Shortage("the program stopped reading, at step " + driven.step());
      }
    }
    if (driven.step() > 1 && !driven.isDone()) {
      warn("the input ended at step " + driven.step() + " of " + driven.scenario().steps());
    }
  }

  /** Answers one line, and gives the runs that go on. */
  private DrivenRuns answer(TextSource text, DrivenRuns driven) {
    SellerLine line = SellerLine.read(text, driven, this::warn);
    if (line instanceof SellerLine.Prices prices) {
      if (prices.round()) {
        driven.round(prices.rows());
      }
      driven.post(prices.rows());
      printJson(new DrivenRunsJson(driven)::step);
      return driven;
    }
    if (line instanceof SellerLine.Reset reset) {
      Scenario other = reset.scenario();
      return start(
          new DrivenRuns(
              other == null ? driven.actual() : meeting(other),
              reset.seed(),
              reset.skip(),
              requireNonNullElse(reset.runs(), driven.runs().size())),
          other != null || reset.runs() != null);
    }
    if (line instanceof SellerLine.Bounds) {
      printBounds(driven.actual().buyers());
      return driven;
    }
    throw BrokenInvariant.unhandled(line);
  }

  private ActualDemand meeting(Scenario scenario) {
    return actual.meeting(scenario.aimingAt(planning.objective), this::scenario);
  }

  private DrivenRuns start(DrivenRuns driven, boolean withHeader) {
    var json = new DrivenRunsJson(driven);
    if (withHeader) {
      printJson(out -> json.header(out.put("version", Main.VERSION)));
    }
    printJson(json::step);
    return driven;
  }

  private void printBounds(Scenario scenario) {
    MechanismFactory factory =
        planned != null && planned.plan().scenario().equals(scenario)
            ? planned
            : new MechanismFactory(planning.plan(scenario, this));
    planned = factory;
    double bound = factory.bound();
    OptionalDouble optimum = factory.optimum();
    printJson(
        out ->
            out.put("bound", bound)
                .put("upperBound", factory.plan().upperBound())
                .put("philosopher", optimum));
  }
}
