package stoa.internal.market;

/** Hears how far a long job has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (share, note) -> {};

  /** Reports that {@code share} of the job, from 0 to 1, is done. */
  void reached(double share, String note);
}
