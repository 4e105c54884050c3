/** The command line: one class a command. */
@NullMarked
package stoa.internal.cli;

import org.jspecify.annotations.NullMarked;
