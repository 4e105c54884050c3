/** Random and constructed scenarios for experiments. */
@NullMarked
package stoa.internal.generator;

import org.jspecify.annotations.NullMarked;
