package stoa.internal.engine.preset;

import stoa.internal.market.Mechanism;

/**
 * A mechanism made for one market.
 *
 * @param preset what it was made from; for {@code auto}, the candidate that won
 * @param note how {@code auto} chose, or empty
 */
public record BuiltMechanism(Preset preset, Mechanism mechanism, String note) {}
