package stoa.internal.lab.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.Takings;
import stoa.internal.files.Csv;

/**
 * A row for each run and mechanism. The runs are played again from their seed, a block at a time,
 * so that any number of them fits in memory.
 */
public final class RunsCsv {
  private static final int BLOCK = 4096;
  private static final String[] COLUMNS = {
    "scenario", "run", "mechanism", "welfare", "revenue", "sold"
  };

  private final Csv csv;
  private final int firstColumn;

  public RunsCsv(Writer out, boolean withScenario) throws IOException {
    firstColumn = withScenario ? 0 : 1;
    csv = new Csv(out, Arrays.copyOfRange(COLUMNS, firstColumn, COLUMNS.length));
  }

  public void add(String scenario, Sampler sampler, List<Policy> policies) {
    try {
      for (long run = 0; run < sampler.runs(); ) {
        long end = Math.min(sampler.runs(), run + BLOCK);
        for (List<Takings> byPolicy : sampler.byRun(policies, run, end)) {
          run++;
          for (int at = 0; at < policies.size(); at++) {
            Takings got = byPolicy.get(at);
            Object[] row = {
              scenario, run, policies.get(at).name(), got.welfare(), got.revenue(), got.sold()
            };
            csv.row(Arrays.copyOfRange(row, firstColumn, row.length));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
