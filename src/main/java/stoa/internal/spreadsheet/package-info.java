/** Reads past demand from CSV files as people and spreadsheets save them. */
@NullMarked
package stoa.internal.spreadsheet;

import org.jspecify.annotations.NullMarked;
