package stoa.internal.market;

/** Something that must always hold does not. No input and no retry can mend it. */
public class BrokenInvariant extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public BrokenInvariant(String message) {
    super(message);
  }

  /**
   * Ends every chain of tests over a sealed type, so that a new case is not taken for an old one.
   */
  public static BrokenInvariant unhandled(Object value) {
    return new BrokenInvariant("no case for " + value.getClass().getName());
  }
}
