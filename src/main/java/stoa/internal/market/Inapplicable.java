package stoa.internal.market;

/** A sound request that does not suit this market. The message says why and what to use. */
public final class Inapplicable extends BadInput {
  private static final long serialVersionUID = 1L;

  public Inapplicable(String message) {
    super(message);
  }
}
