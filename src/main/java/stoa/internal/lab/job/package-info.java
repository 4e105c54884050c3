/** Whole jobs on a history, from settings to reports, for the commands and any other door. */
@NullMarked
package stoa.internal.lab.job;

import org.jspecify.annotations.NullMarked;
