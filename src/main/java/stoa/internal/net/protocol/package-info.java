/** All the JSON of the routes and the sockets. */
@NullMarked
package stoa.internal.net.protocol;

import org.jspecify.annotations.NullMarked;
