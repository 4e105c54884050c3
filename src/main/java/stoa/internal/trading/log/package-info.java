/**
 * A market's events as numbered, hash-chained lines, and the checks that anyone can run on them.
 */
@NullMarked
package stoa.internal.trading.log;

import org.jspecify.annotations.NullMarked;
