/** Turns the shadow's chances at one step into a lottery over tie-free price lists. */
@NullMarked
package stoa.internal.pricing;

import org.jspecify.annotations.NullMarked;
