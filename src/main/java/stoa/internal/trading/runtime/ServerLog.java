package stoa.internal.trading.runtime;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The server's own log. Users' text goes in the arguments, never in the format. */
@SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
public final class ServerLog {
  private static final Logger LOG = System.getLogger("stoa");

  private ServerLog() {}

  public static void info(String format, @Nullable Object... arguments) {
    LOG.log(Level.INFO, String.format(Locale.ROOT, format, arguments));
  }

  public static void warn(String format, @Nullable Object... arguments) {
    LOG.log(Level.WARNING, String.format(Locale.ROOT, format, arguments));
  }

  public static void error(String message, @Nullable Throwable cause) {
    LOG.log(Level.ERROR, message, cause);
  }
}
