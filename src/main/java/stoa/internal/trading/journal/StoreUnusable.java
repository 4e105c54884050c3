package stoa.internal.trading.journal;

/** A store that cannot be opened. It has been left as it was. */
public final class StoreUnusable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StoreUnusable(String message) {
    super(message);
  }

  static StoreUnusable newer(String store, int format) {
    return new StoreUnusable(
        store
            + " has format "
            + format
            + " and this Stoa reads up to "
            + Journal.FORMAT
            + "; use a newer Stoa");
  }
}
