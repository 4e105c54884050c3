/**
 * One market as a state machine: commands in, events and notices out. It has no clock, thread,
 * socket or random source of its own.
 */
@NullMarked
package stoa.internal.trading.turns;

import org.jspecify.annotations.NullMarked;
