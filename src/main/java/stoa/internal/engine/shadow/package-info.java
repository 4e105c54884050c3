/** The algorithms and bounds of Braverman, Derakhshan, Pollner, Saberi and Wajc. */
@NullMarked
package stoa.internal.engine.shadow;

import org.jspecify.annotations.NullMarked;
