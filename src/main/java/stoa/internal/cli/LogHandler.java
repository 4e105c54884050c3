package stoa.internal.cli;

import java.time.temporal.ChronoUnit;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import stoa.internal.market.Names;

/** Writes each log record to standard error as a line. Libraries are heard only when they warn. */
final class LogHandler extends java.util.logging.Formatter {
  /** Held, because the JDK forgets the level of a logger that nobody holds. */
  static final Logger STOA = Logger.getLogger("stoa");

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
    return "%s %s %s%n"
        .formatted(entry.getInstant().truncatedTo(ChronoUnit.MILLIS), entry.getLevel(), message);
  }
}
