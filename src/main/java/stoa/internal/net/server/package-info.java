/** HTTP, WebSocket and the pages. */
@NullMarked
package stoa.internal.net.server;

import org.jspecify.annotations.NullMarked;
