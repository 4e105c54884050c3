/**
 * One market as a state machine: commands in, events and notices out. It has no clock, thread,
 * socket or random source of its own.
 */
@NullMarked
package stoa.internal.auction;

import org.jspecify.annotations.NullMarked;
