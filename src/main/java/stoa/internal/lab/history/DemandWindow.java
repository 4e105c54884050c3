package stoa.internal.lab.history;

import java.util.List;
import stoa.internal.market.Window;

/**
 * A window of time with the buyers of all episodes who came in it.
 *
 * @param busiest the most buyers that one episode had in it
 * @param variance of the number of buyers, over the episodes
 */
record DemandWindow(
    Window window, List<Arrival> arrivals, double mean, int busiest, double variance) {
  /** Whether buyers come here at one time, into a fixed number of places. */
  boolean slotted() {
    return arrivals.get(0).time() == arrivals.get(arrivals.size() - 1).time()
        && variance <= mean * (1 - mean / busiest) + 1e-9;
  }
}
