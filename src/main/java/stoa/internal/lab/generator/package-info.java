/** Random and constructed scenarios for experiments. */
@NullMarked
package stoa.internal.lab.generator;

import org.jspecify.annotations.NullMarked;
