package stoa.internal.engine.mechanism;

/** One step of Bellman's recursion over the stocks. */
interface StepGain {
  /** Adds to {@code before}, by stock, what the step brings beyond the worth of the units sold. */
  void addGain(int step, double[] after, double[] before);
}
