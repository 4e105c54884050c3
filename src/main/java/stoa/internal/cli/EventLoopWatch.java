package stoa.internal.cli;

import java.util.regex.Pattern;
import stoa.internal.trading.runtime.ServerLog;

/**
 * Ends the process if an event loop has died, as one can when the heap runs out. The server would
 * otherwise stay up and answer nobody, and no supervisor would restart it.
 */
final class EventLoopWatch {
  private static final Pattern LOOP = Pattern.compile("vert\\.x-(eventloop|acceptor)-thread-\\d+");

  /** An array, as going through it needs no memory. */
  private final Thread[] loops =
      Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> LOOP.matcher(thread.getName()).matches())
          .toArray(Thread[]::new);

  /** It halts, because an orderly stop would wait for the dead loop. Nothing on disk needs one. */
  void check() {
    for (Thread loop : loops) {
      if (!loop.isAlive()) {
        try {
          ServerLog.error("the event loop " + loop.getName() + " has died; exiting", null);
        } finally {
          Runtime.getRuntime().halt(Main.FAILED);
        }
      }
    }
  }
}
