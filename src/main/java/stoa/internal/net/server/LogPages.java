package stoa.internal.net.server;

import io.vertx.core.Future;
import java.util.List;
import stoa.internal.trading.runtime.RuntimeContext;

/** Reads a log for one client in pages of about the same size, however long its lines are. */
final class LogPages {
  private static final int PAGE_CHARS = 1 << 18;
  private static final int FIRST_LINES = 8;
  private static final int MOST_LINES = 500;

  private final RuntimeContext runtime;
  private final String market;
  private long next;
  private int lines = FIRST_LINES;
  private boolean more;

  LogPages(RuntimeContext runtime, String market, long from) {
    this.runtime = runtime;
    this.market = market;
    next = from;
  }

  /** The number of the first line that has not been read. */
  long next() {
    return next;
  }

  /** Whether the last page was full. */
  boolean more() {
    return more;
  }

  /** The next page, which stops short of the line numbered {@code end}. */
  Future<List<String>> read(long end) {
    int most = (int) Math.min(lines, end - next);
    return runtime
        .ask(journal -> journal.read(market, next, most))
        .map(
            page -> {
              next += page.size();
              more = page.size() == most;
              int longest = page.stream().mapToInt(String::length).max().orElse(0);
              if (longest > 0) {
                lines =
                    Math.max(1, Math.min(PAGE_CHARS / longest, Math.min(MOST_LINES, 4 * lines)));
              }
              return page;
            });
  }
}
