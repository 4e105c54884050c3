/** Files and messages: JSON and CSV in and out. */
@NullMarked
package stoa.internal.format;

import org.jspecify.annotations.NullMarked;
