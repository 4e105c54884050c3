package stoa.internal.net.cluster;

import java.util.List;

/**
 * The frames that one end of a channel gathered in one turn of its event loop.
 *
 * @param fromCaller whether the sender is the end that opened the channel
 * @param number counts from 0 in each direction, so that a loss shows
 */
record Envelope(String sender, long channel, boolean fromCaller, long number, List<Frame> frames) {
  /** The number of an envelope that ends its channel. */
  static final long HANG_UP = -1;

  /** The answer of a node that does not know this envelope's channel. */
  Envelope hangUp(String self) {
    return new Envelope(self, channel, !fromCaller, HANG_UP, List.of());
  }
}
