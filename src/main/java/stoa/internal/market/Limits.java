package stoa.internal.market;

/** The largest market that Stoa takes. */
public final class Limits {
  public static final long FILE_BYTES = 256L << 20;
  public static final int ITEMS = 100_000;
  public static final int STEPS = 1_000_000;
  public static final int EDGES = 10_000_000;
  public static final int SUPPLY = 1_000_000;
  public static final int BUNDLE = 1000;
  public static final int LADDER = 1000;
  public static final double VALUE = 1e15;
  public static final int ID_LENGTH = 200;
  public static final int NESTING = 32;

  private Limits() {}
}
