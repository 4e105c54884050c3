/** A seller's demand for stays: its pooled model, the scenario made of it, and its backtest. */
@NullMarked
package stoa.internal.lab.stays;

import org.jspecify.annotations.NullMarked;
