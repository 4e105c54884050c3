/**
 * Stoa as a library: load a {@link stoa.Scenario}, plan it, and run a {@link stoa.Market}, a {@link
 * stoa.Shop} or a {@link stoa.Simulation}. This package is the whole API; {@code stoa.internal} may
 * change in any release. Bad input raises {@link java.lang.IllegalArgumentException}, whose message
 * names the place and the cause.
 */
@NullMarked
package stoa;

import org.jspecify.annotations.NullMarked;
