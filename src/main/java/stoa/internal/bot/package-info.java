/** The client side: buyer bots, and the operator's calls. */
@NullMarked
package stoa.internal.bot;

import org.jspecify.annotations.NullMarked;
