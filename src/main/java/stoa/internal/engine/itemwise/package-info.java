/** Prices found one item at a time, for any objective, price rules and bundles. */
@NullMarked
package stoa.internal.engine.itemwise;

import org.jspecify.annotations.NullMarked;
