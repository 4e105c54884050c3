/** Sampled and exact evaluation of mechanisms, and the prophet. */
@NullMarked
package stoa.internal.engine.simulation;

import org.jspecify.annotations.NullMarked;
