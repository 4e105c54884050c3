/** Where markets' logs and secrets are kept. */
@NullMarked
package stoa.internal.journal;

import org.jspecify.annotations.NullMarked;
