/**
 * A game as a state machine: in each round all players report at once, and the round's steps then
 * run as ordinary markets.
 */
@NullMarked
package stoa.internal.trading.game;

import org.jspecify.annotations.NullMarked;
