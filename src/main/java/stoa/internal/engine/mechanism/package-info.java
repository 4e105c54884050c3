/** The mechanisms: a step and a stock in, prices out. */
@NullMarked
package stoa.internal.engine.mechanism;

import org.jspecify.annotations.NullMarked;
