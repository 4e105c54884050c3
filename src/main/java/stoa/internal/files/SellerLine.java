package stoa.internal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.DrivenRuns;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** A line from the program that drives a market. */
public sealed interface SellerLine {
  /**
   * The prices of one step.
   *
   * @param rows by run and item, with {@link PriceList#NOT_OFFERED} for null
   * @param round whether to move them to allowed prices, where they would be refused
   */
  record Prices(List<double[]> rows, boolean round) implements SellerLine {}

  /**
   * Starts again, on another scenario or in another number of runs if it gives them. It leaves out
   * the first {@code skip} runs of the seed.
   */
  record Reset(long seed, @Nullable Scenario scenario, @Nullable Integer runs, int skip)
      implements SellerLine {}

  /** Asks what the best seller could get. */
  record Bounds() implements SellerLine {}

  /** Reads a line that is meant for these runs. */
  static SellerLine read(TextSource line, DrivenRuns driven, Consumer<String> warnings) {
    return JsonCursor.read(
        line,
        in -> {
          JsonFields fields = in.fields();
          var rows = fields.add("prices", unused -> rows(in, driven));
          var round = fields.flag("round");
          var seed = fields.add("reset", SellerLine::seed);
          var runs = fields.whole("runs", 1, Integer.MAX_VALUE);
          var skip = fields.whole("skip", 0, Integer.MAX_VALUE);
          var scenario =
              fields.add(
                  "scenario", unused -> ScenarioList.at(line, List.of("scenario"), warnings));
          fields.flag("bounds");
          fields.read();
          List<String> given = fields.given();
          if (rows.isGiven() && List.of("prices", "round").containsAll(given)) {
            return new Prices(rows.get(), round.or(false));
          }
          if (seed.isGiven() && List.of("reset", "runs", "skip", "scenario").containsAll(given)) {
            return new Reset(seed.get(), scenario.orNull(), runs.orNull(), skip.or(0));
          }
          if (given.equals(List.of("bounds"))) {
            return new Bounds();
          }
          throw in.error(
              "send one of {prices, round?}, {reset, scenario?, runs?, skip?} and {bounds}");
        });
  }

  /** Any seed that the command line takes; a double would lose the last digits of a large one. */
  private static long seed(JsonCursor in) throws IOException {
    return in.parser().hasToken(JsonToken.VALUE_NUMBER_INT)
        ? in.parser().getLongValue()
        : in.wholeLong(-(1L << 53), 1L << 53);
  }

  private static List<double[]> rows(JsonCursor in, DrivenRuns driven) throws IOException {
    int runs = driven.runs().size();
    var rows = new ArrayList<double[]>(runs);
    for (in.array(); in.nextElement(); ) {
      if (rows.size() == runs) {
        throw new BadInput("there are more rows of prices than runs, which number " + runs);
      }
      rows.add(row(in, driven.scenario(), driven.number(rows.size())));
    }
    if (rows.size() < runs) {
      throw new BadInput(
          "run " + driven.number(rows.size()) + " has no row of prices; give one for each run");
    }
    return rows;
  }

  private static double[] row(JsonCursor in, Scenario scenario, long run) throws IOException {
    if (!in.isList()) {
      throw new BadInput("run " + run + ": its row must be a list, with a price for each item");
    }
    JsonParser parser = in.parser();
    double[] row = new double[scenario.items().size()];
    int item = 0;
    for (; in.nextElement(); item++) {
      if (item == row.length) {
        throw new BadInput(
            "run " + run + ": its row has more prices than items, which number " + row.length);
      }
      if (parser.hasToken(JsonToken.VALUE_NULL)) {
        row[item] = PriceList.NOT_OFFERED;
      } else if (parser.currentToken().isNumeric()) {
        row[item] = parser.getDoubleValue() + 0.0;
      } else {
        throw new BadInput(
            "run %s: the price of %s must be a number or null"
                .formatted(run, Names.quote(scenario.item(item).id())));
      }
    }
    if (item < row.length) {
      throw new BadInput(
          "run %s: its row ends before the price of %s, which is item %s of %s"
              .formatted(run, Names.quote(scenario.item(item).id()), item + 1, row.length));
    }
    return row;
  }
}
