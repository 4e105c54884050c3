/** Builds a mechanism from its preset, also those that need a simulation. */
@NullMarked
package stoa.internal.engine.preset;

import org.jspecify.annotations.NullMarked;
