package stoa.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Progress;

/** A progress bar that appears once a job has proved slow, and leaves no trace. */
final class TerminalBar implements Progress, AutoCloseable {
  private static final int WIDTH = 78;
  private static final long PATIENCE_NANOS = 400_000_000;

  private final String title;
  private final PrintWriter terminal;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;

  TerminalBar(String title, PrintWriter terminal) {
    this.title = title;
    this.terminal = terminal;
  }

  /** Whether standard error is a terminal, even if the result goes to a file. */
  static boolean wanted() {
    return isTerminal(2);
  }

  /** The same, for a job that prints as it goes. */
  static boolean wantedBesideOutput() {
    return wanted() && !isTerminal(1);
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  private static boolean isTerminal(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  @Override
  public synchronized void reached(double share, String note) {
    if (System.nanoTime() - start < PATIENCE_NANOS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(title)
              .setInitialMax(100)
              .setStyle(ProgressBarStyle.ASCII)
              .hideEta()
              .setUpdateIntervalMillis(100)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo((long) (100 * share)).setExtraMessage(note);
  }

  private void draw(String line) {
    terminal.print("\r" + line);
    terminal.flush();
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH) + "\r");
    }
  }
}
