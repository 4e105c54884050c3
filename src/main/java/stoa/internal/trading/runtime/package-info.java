/**
 * Runs many markets at once on one event loop, and lets nobody hear of an event before the journal
 * has it.
 */
@NullMarked
package stoa.internal.trading.runtime;

import org.jspecify.annotations.NullMarked;
