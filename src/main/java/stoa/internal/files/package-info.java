/** JSON and CSV in and out, with errors that name the place: scenarios, presets and tables. */
@NullMarked
package stoa.internal.files;

import org.jspecify.annotations.NullMarked;
