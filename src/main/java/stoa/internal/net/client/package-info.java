/** The client side: buyer bots, and the operator's calls. */
@NullMarked
package stoa.internal.net.client;

import org.jspecify.annotations.NullMarked;
