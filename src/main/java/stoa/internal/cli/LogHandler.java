package stoa.internal.cli;

import java.time.temporal.ChronoUnit;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Names;

/**
 * Writes each log record to standard error as one line, and under an error its stack trace.
 * Libraries are heard only when they warn.
 */
final class LogHandler extends java.util.logging.Formatter {
  /** Held, because the JDK forgets the level of a logger that nobody holds. */
  static final Logger STOA = Logger.getLogger("stoa");

  private static final int MOST_CAUSES = 8;

  static void install() {
    LogManager.getLogManager().reset();
    var handler = new ConsoleHandler();
    handler.setFormatter(new LogHandler());
    Logger.getLogger("").addHandler(handler);
    Logger.getLogger("").setLevel(Level.WARNING);
    STOA.setLevel(Level.INFO);
  }

  @Override
  public String format(LogRecord entry) {
    String cause = entry.getThrown() == null ? "" : ": " + entry.getThrown();
    String message = Names.plain(formatMessage(entry) + cause);
    return "%s %s %s%n%s"
        .formatted(
            entry.getInstant().truncatedTo(ChronoUnit.MILLIS),
            entry.getLevel(),
            message,
            entry.getLevel().equals(Level.SEVERE) ? trace(entry.getThrown()) : "");
  }

  /** Every line is indented and escaped, so no text in a message can pass for a record. */
  private static String trace(@Nullable Throwable thrown) {
    var lines = new StringBuilder();
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth <= MOST_CAUSES; depth++) {
      if (depth > 0) {
        lines.append("  caused by %s%n".formatted(Names.plain(cause.toString())));
      }
      for (StackTraceElement frame : cause.getStackTrace()) {
        lines.append("    at %s%n".formatted(frame));
      }
      cause = cause.getCause();
    }
    return lines.toString();
  }
}
