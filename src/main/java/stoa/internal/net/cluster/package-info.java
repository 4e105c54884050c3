/**
 * Several servers on one PostgreSQL journal. It decides who runs a market and carries requests
 * there; safety rests on the journal's key alone.
 */
@NullMarked
package stoa.internal.net.cluster;

import org.jspecify.annotations.NullMarked;
