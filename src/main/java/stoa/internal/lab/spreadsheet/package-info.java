/** Reads past demand from CSV files as people and spreadsheets save them. */
@NullMarked
package stoa.internal.lab.spreadsheet;

import org.jspecify.annotations.NullMarked;
