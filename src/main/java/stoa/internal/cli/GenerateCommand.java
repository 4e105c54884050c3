package stoa.internal.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.lab.generator.AirlineFile;
import stoa.internal.lab.generator.Family;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.GraphFiles;
import stoa.internal.lab.generator.Inn;
import stoa.internal.lab.generator.PaperExamples;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

@Command(
    name = "generate",
    description = "Write a random scenario, or one of the paper's constructions.",
    footer = {
      "%nFamilies, and what --param means for each:",
      "  er         each edge is there with this chance (default 0.5)",
      "  ba         each type wants this many items, popular ones more often (default 4)",
      "  geom       nearer is heavier, and this share of the edges is kept (default 0.5)",
      "  gmission   a random part of the data in --edges",
      "  rescaling  the last buyer values each item at this times --items (default 1000)",
      "  sat        each clause of --cnf is a buyer with this probability (default 0.1)",
      "  inn        no scenario, but 500 days of a made-up inn's sales as CSV, for fit and rates."
          + " It has",
      "             --supply rooms (default 10), and is asked for this many times as many (default"
          + " 1)",
      "  airline    the flights, fares and odds in --file, a test problem of Topaloglu (2009)",
      "%nExample:%n  stoa generate er --items 10 --buyers 30 --param 0.25 | stoa simulate -"
    })
final class GenerateCommand extends FileCommand {
  private static final List<String> FOR_GRAPHS =
      List.of("--buyers", "--types", "--supply", "--values", "--vertex-weights");

  @Parameters(
      paramLabel = "FAMILY",
      description = "er, ba, geom, gmission, rescaling, sat, airline or inn.")
  String name;

  @Option(names = "--items", paramLabel = "N", description = "Default 10.")
  int items = 10;

  @Option(names = "--buyers", paramLabel = "T", description = "Default 30.")
  int buyers = 30;

  @Option(names = "--param", paramLabel = "P", description = "The family's parameter; see below.")
  @Nullable Double given;

  @Option(names = "--types", paramLabel = "K", description = "Types of each buyer (default 1).")
  int types = 1;

  @Option(
      names = "--supply",
      paramLabel = "N|A-B",
      description = "Units of each item, or a range to draw from (default 1).")
  String supply = "1";

  @Option(
      names = "--values",
      paramLabel = "KIND",
      description = "uniform (default: the family's own), unit, tied or lognormal.")
  String values = "uniform";

  @Option(
      names = "--vertex-weights",
      description = "Make each item worth the same to all who want it.")
  boolean vertexWeights;

  @Option(
      names = "--edges",
      paramLabel = "FILE",
      description = "For gmission: lines of worker;task,weight.")
  @Nullable String edges;

  @Option(
      names = "--cnf",
      paramLabel = "FILE",
      description = "For sat: a 3-CNF formula in DIMACS form.")
  @Nullable String cnf;

  @Option(names = "--file", paramLabel = "FILE", description = "For airline: the problem.")
  @Nullable String problem;

  @Option(names = "--seed", paramLabel = "N", description = "Default 1.")
  long seed = 1;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Write this many as JSON Lines, with the seeds from --seed up.")
  @Nullable Integer count;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
  OutputFile file = new OutputFile("-");

  @Override
  void run() throws IOException {
    Family family = EnumNames.parse("family", name, Family.class);
    double parameter = family.parameter(given, items);
    BadInput.unless(
        (edges != null) == (family == Family.GMISSION),
        "--edges FILE goes with gmission, which needs it");
    BadInput.unless(
        (cnf != null) == (family == Family.SAT), "--cnf FILE goes with sat, which needs it");
    BadInput.unless(
        (problem != null) == (family == Family.AIRLINE),
        "--file FILE goes with airline, which needs it");
    BadInput.unless(count == null || count >= 1, "--count must be at least 1");
    OutputFile.check(false, List.of(file), Arrays.asList(edges, cnf, problem));
    if (family == Family.INN) {
      writeInn(parameter);
      return;
    }
    if (family == Family.RESCALING || family == Family.SAT || family == Family.AIRLINE) {
      BadInput.unless(
          count == null, "--count needs a random family, and " + name + " is a fixed construction");
      FOR_GRAPHS.stream()
          .filter(spec.commandLine().getParseResult()::hasMatchedOption)
          .forEach(
              option -> warn(option + " is ignored, because " + name + " is a fixed construction"));
    }
    LongFunction<Scenario> bySeed =
        switch (family) {
          case ER -> generator(Graph.er(parameter));
          case BA -> generator(Graph.ba((int) parameter));
          case GEOM -> generator(Graph.geom(parameter));
          case GMISSION -> generator(GraphFiles.gmission(read(edges)));
          case RESCALING -> unused -> PaperExamples.rescaling(items, parameter * items);
          case AIRLINE -> unused -> AirlineFile.read(read(problem));
          case INN -> throw BrokenInvariant.unhandled(family);
          case SAT -> unused -> GraphFiles.stochasticSat(read(cnf), parameter);
        };
    Integer lines = count;
    if (lines == null) {
      Scenario scenario = bySeed.apply(seed);
      file.write(out(), writer -> ScenarioWriter.write(scenario, writer));
    } else {
      file.write(out(), writer -> writeLines(bySeed, lines, writer));
    }
  }

  private void writeInn(double load) throws IOException {
    BadInput.unless(count == null, "--count is for scenarios, and inn writes a history");
    boolean sized = spec.commandLine().getParseResult().hasMatchedOption("--supply");
    BadInput.unless(supply.matches("\\d{1,9}"), "--supply must be the inn's number of rooms");
    var inn = new Inn(sized ? Integer.parseInt(supply) : 10, load);
    file.write(out(), writer -> Inn.write(inn.history(inn.bestMultiple(), seed), writer));
  }

  private void writeLines(LongFunction<Scenario> bySeed, int lines, Writer writer)
      throws IOException {
    // The check ends the work when the reader of a pipe has gone.
    for (int line = 0; line < lines && !out().checkError(); line++) {
      Scenario scenario = bySeed.apply(seed + line);
      Json.write(writer, out -> ScenarioWriter.write(scenario, out));
      writer.write('\n');
    }
  }

  private TextSource read(@Nullable String file) {
    return text(requireNonNull(file), Limits.FILE_BYTES);
  }

  private LongFunction<Scenario> generator(Graph graph) {
    Matcher range = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?").matcher(supply);
    BadInput.unless(
        range.matches(),
        "--supply must be a number such as 3 or a range such as 1-5, not " + Names.quote(supply));
    int least = Integer.parseInt(range.group(1));
    int most = Integer.parseInt(requireNonNullElse(range.group(2), range.group(1)));
    Valuation valuation = EnumNames.parse("kind of values", values, Valuation.class);
    var recipe = new RandomMarket(items, buyers, types, least, most, valuation, vertexWeights);
    return each ->
        recipe.generate(name + "-" + items + "x" + buyers + "-seed-" + each, graph, each);
  }
}
