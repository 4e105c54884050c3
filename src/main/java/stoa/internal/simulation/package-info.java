/** Sampled and exact evaluation of mechanisms, and the prophet. */
@NullMarked
package stoa.internal.simulation;

import org.jspecify.annotations.NullMarked;
