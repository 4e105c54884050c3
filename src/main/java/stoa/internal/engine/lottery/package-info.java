/** Turns the shadow's chances at one step into a lottery over tie-free price lists. */
@NullMarked
package stoa.internal.engine.lottery;

import org.jspecify.annotations.NullMarked;
