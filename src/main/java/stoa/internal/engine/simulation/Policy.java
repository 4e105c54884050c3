package stoa.internal.engine.simulation;

import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.engine.shadow.Shadow;

/** One row of a comparison. */
public sealed interface Policy {
  String name();

  /** A mechanism that posts prices. */
  record Posted(String name, Mechanism mechanism) implements Policy {}

  /** The shadow itself, which sees each type and charges nothing. */
  record Yardstick(String name, Shadow shadow) implements Policy {}
}
