package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Scenario;

/** Reads scenario files as the command line does, off the event loop and within the heap. */
public record ScenarioUploads(RuntimeContext runtime) {
  private static final int MOST_WARNINGS = 100;

  /** A file's scenario, and the first of its warnings. */
  public record Upload(Scenario scenario, List<String> warnings) {}

  /** Gives the text that {@code writer} makes of a file, unless {@code abandoned} comes first. */
  public Future<String> read(
      Supplier<TextSource> file, Future<?> abandoned, Function<Upload, String> writer) {
    return runtime
        .workers()
        .run(Workers.Kind.READING, abandoned, job -> writer.apply(read(file.get(), job)));
  }

  private static Upload read(TextSource file, Workers.Job job) {
    job.needs(TextMemory.toParse(file, job));
    var warnings = new ArrayList<String>();
    Scenario scenario =
        ScenarioReader.read(
            file,
            warning -> {
              if (warnings.size() < MOST_WARNINGS) {
                warnings.add(warning);
              }
            });
    job.needs(TextMemory.toWrite(scenario));
    return new Upload(scenario, warnings);
  }
}
