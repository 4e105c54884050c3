package stoa.internal.engine.preset;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import stoa.internal.market.Mechanism;

/**
 * One way to price one market. Nothing is worked out until it is asked for.
 *
 * @param suits whether the method is meant for the market
 * @param bytes about the memory of its tables; 0 if they would be refused in any heap
 * @param build makes the mechanism, or throws {@link Inapplicable}
 */
record PricingMethod<M extends Mechanism>(
    boolean suits, DoubleSupplier bytes, Function<MechanismFactory, M> build) {
  /** This method if it suits, and else another. */
  PricingMethod<M> or(PricingMethod<M> other) {
    return suits ? this : other;
  }
}
