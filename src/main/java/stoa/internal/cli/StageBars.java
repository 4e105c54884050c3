package stoa.internal.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;
import stoa.internal.lab.job.JobControl;
import stoa.internal.market.Progress;

/** Shows a bar for each stage of a job in turn, if standard error is a terminal. */
final class StageBars implements JobControl, AutoCloseable {
  private final PrintWriter err;
  private @Nullable TerminalBar bar;

  StageBars(PrintWriter err) {
    this.err = err;
  }

  @Override
  public Progress begin(Stage stage) {
    close();
    bar = TerminalBar.wanted() ? new TerminalBar(EnumNames.label(stage), err) : null;
    return bar == null ? Progress.NONE : bar;
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
