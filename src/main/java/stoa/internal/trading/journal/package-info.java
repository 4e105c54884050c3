/** Where markets' logs and secrets are kept. */
@NullMarked
package stoa.internal.trading.journal;

import org.jspecify.annotations.NullMarked;
