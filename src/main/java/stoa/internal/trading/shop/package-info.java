/**
 * A shop as a state machine: everyone sees the same prices, time alone moves the step, and orders
 * can be held and cancelled.
 */
@NullMarked
package stoa.internal.trading.shop;

import org.jspecify.annotations.NullMarked;
