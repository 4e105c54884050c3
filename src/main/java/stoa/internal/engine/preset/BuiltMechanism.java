package stoa.internal.engine.preset;

import java.util.OptionalDouble;
import stoa.internal.market.Mechanism;

/**
 * A mechanism made for one market.
 *
 * @param preset what it was made from; for {@code auto}, the candidate that won
 * @param note how {@code auto} chose, or empty
 * @param bound the market's {@link MechanismFactory#bound}, if choosing had to work it out
 */
public record BuiltMechanism(
    Preset preset, Mechanism mechanism, String note, OptionalDouble bound) {
  public BuiltMechanism(Preset preset, Mechanism mechanism, String note) {
    this(preset, mechanism, note, OptionalDouble.empty());
  }
}
