package stoa.internal.lab.spreadsheet;

/** How to read a date such as 03/04/25. One with a month's name or a year first needs none. */
public enum DateOrder {
  DMY,
  MDY,
  YMD
}
