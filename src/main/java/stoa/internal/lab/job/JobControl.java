package stoa.internal.lab.job;

import stoa.internal.market.Progress;

/** What a job tells whoever runs it. Each call may throw, to stop the job. */
public interface JobControl {
  /** For a job that nobody watches, and that has the whole heap. */
  JobControl NONE = stage -> Progress.NONE;

  /** A part of the work that people can be told of. */
  enum Stage {
    WAITING,
    OPENING,
    READING,
    FITTING,
    PLANNING,
    REPLAYING,
    PRICING,
    WRITING
  }

  /** Begins a stage, and gives the listener for its progress. */
  Progress begin(Stage stage);

  /** Asks for this much memory on top of what the job has. */
  default void alsoNeeds(double bytes) {}
}
