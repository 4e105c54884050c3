/** A market's committed randomness: its secret, and the draws that derive from it. */
@NullMarked
package stoa.internal.engine.draws;

import org.jspecify.annotations.NullMarked;
