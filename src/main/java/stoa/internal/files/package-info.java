/** Files and messages: JSON and CSV in and out. */
@NullMarked
package stoa.internal.files;

import org.jspecify.annotations.NullMarked;
