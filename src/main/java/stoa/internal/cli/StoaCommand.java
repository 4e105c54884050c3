package stoa.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Json;
import stoa.internal.files.Presets;
import stoa.internal.files.Problem;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** What every command has: results on standard output, and all else on standard error. */
abstract class StoaCommand implements Callable<Integer> {
  static final String SCENARIO = "A file, - for standard input, or a bundled name.";

  @Spec CommandSpec spec;

  private boolean barShown;

  /** Does the job, or throws {@link BadInput} (status 2) or {@link Shortage} (status 1). */
  abstract void run() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    run();
    return 0;
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void warn(String warning) {
    err().println("stoa: warning: " + Names.plain(warning));
  }

  /** Prints a line of results. Users' text goes in the arguments, never in the format. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  final void say(String format, Object... arguments) {
    out().println(String.format(Locale.ROOT, format, arguments));
  }

  /** Prints one JSON object with these fields. */
  final void printJson(Json.Content fields) {
    Json.write(out(), out -> out.object(fields));
    out().println();
  }

  /** Prints results as JSON, or else in words unless a file has taken standard output. */
  final void show(boolean json, boolean piped, Json.Content fields, Consumer<PrintWriter> words) {
    if (json) {
      printJson(fields);
    } else if (!piped) {
      words.accept(out());
    }
  }

  /** Writes the file that an option names, if it was given. */
  final void write(@Nullable OutputFile file, OutputFile.Text text) {
    if (file != null) {
      file.write(out(), text);
    }
  }

  /** Reads a file, standard input for {@code -}, or a bundled scenario. */
  final Scenario scenario(String reference) {
    return ScenarioReader.read(BundledFiles.SCENARIOS.resolve(reference, encoding()), this::warn);
  }

  /** Reads a file, a bundled name, or a preset written out as JSON. */
  final Preset preset(String reference) {
    return Presets.load(
        reference, name -> warned(BundledFiles.MECHANISMS.resolve(name, encoding())));
  }

  /** Opens a file, or standard input for {@code -}. */
  final TextSource text(String file, long mostBytes) {
    return warned(TextSource.file(file, mostBytes, encoding()));
  }

  private TextSource warned(TextSource source) {
    Problem.texts(source.warnings()).forEach(this::warn);
    return source;
  }

  /** Null to have it detected. */
  @Nullable Charset encoding() {
    return null;
  }

  /** Does a long job, with a progress bar if standard error is a terminal that shows none yet. */
  final <T> T withProgress(String title, Function<Progress, T> job) {
    if (barShown || !TerminalBar.wanted()) {
      return job.apply(Progress.NONE);
    }
    barShown = true;
    try (var bar = new TerminalBar(title, err())) {
      return job.apply(bar);
    } finally {
      barShown = false;
    }
  }
}
