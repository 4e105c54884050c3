package stoa.internal.net.client;

/** A server that cannot be reached, or that failed. */
public final class ServerTrouble extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ServerTrouble(String message) {
    super(message);
  }
}
