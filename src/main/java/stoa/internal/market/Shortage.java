package stoa.internal.market;

/** Sound input, but a store, a server, a port or room on disk is not to be had. */
public final class Shortage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Shortage(String message) {
    super(message);
  }
}
