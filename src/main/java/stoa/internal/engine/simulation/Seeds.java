package stoa.internal.engine.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Random streams that depend only on a seed, a purpose and a run, and so not on threads. */
public enum Seeds {
  BUYERS,
  SELLER,
  /** For buyers who pick at random. The name is part of each seed. */
  WHIMS,
  GENERATOR,
  /** For buyers who come in a random order. */
  ORDER;

  public UniformRandomProvider stream(long seed, long run) {
    long purpose = new SplitMix64(seed).nextLong() + name().hashCode();
    return new SplitMix64(new SplitMix64(new SplitMix64(purpose).nextLong() + run).nextLong());
  }
}
