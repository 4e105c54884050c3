/** The benchmark. Every figure stands beside a peer that is measured in the same run. */
@NullMarked
package stoa.internal.bench;

import org.jspecify.annotations.NullMarked;
