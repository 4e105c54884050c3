/** HTTP, WebSocket and the pages. */
@NullMarked
package stoa.internal.server;

import org.jspecify.annotations.NullMarked;
