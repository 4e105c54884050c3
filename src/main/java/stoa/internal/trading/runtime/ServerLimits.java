package stoa.internal.trading.runtime;

import java.util.stream.IntStream;
import stoa.internal.market.BadInput;

/**
 * How much one server takes on.
 *
 * @param connections open WebSockets
 * @param waiting buyers in one market's queue
 * @param messageBytes the size of a buyer's message
 * @param messageRate messages a second on one connection, a long one counting once for each
 *     kilobyte
 * @param planners markets being planned at once
 * @param planSeconds the time after which a market opens with the best plan so far
 */
public record ServerLimits(
    int connections,
    int waiting,
    int messageBytes,
    int messageRate,
    int openMarkets,
    int planners,
    int planSeconds) {
  public static final ServerLimits DEFAULT =
      new ServerLimits(20_000, 10_000, 1 << 20, 5_000, 10_000, 2, 120);

  public ServerLimits {
    BadInput.unless(
        IntStream.of(
                connections, waiting, messageBytes, messageRate, openMarkets, planners, planSeconds)
            .allMatch(limit -> limit > 0),
        "every limit must be at least 1");
  }
}
