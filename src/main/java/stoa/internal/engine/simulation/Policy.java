package stoa.internal.engine.simulation;

import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.Mechanism;

/** One row of a comparison. */
public sealed interface Policy {
  String name();

  /** A mechanism that posts prices. */
  record Posted(String name, Mechanism mechanism) implements Policy {}

  /** The shadow itself, which sees each type and charges nothing. */
  record Shadowed(String name, Shadow shadow) implements Policy {}
}
