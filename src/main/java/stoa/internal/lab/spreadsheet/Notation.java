package stoa.internal.lab.spreadsheet;

import stoa.internal.files.Problem;

/** A way to write a column's cells. A column keeps to one. */
enum Notation {
  POINT("a number such as 1,234.50", "{decimal=point}"),
  COMMA("a number such as 1.234,50", "{decimal=comma}"),
  TIME_OF_DAY("a time of day such as 08:30", ""),
  DAY_FIRST("a date such as 2025-03-31 or 31/03/2025", "{dates=dmy}"),
  MONTH_FIRST("a date such as 03/31/2025", "{dates=mdy}"),
  YEAR_FIRST("a date such as 25-03-31", "{dates=ymd}");

  final String example;
  private final String option;

  Notation(String example, String option) {
    this.example = example;
    this.option = option;
  }

  /** The option that chooses it. */
  Problem option() {
    return Problem.of("option", option);
  }

  static Notation of(DateOrder order) {
    return switch (order) {
      case DMY -> DAY_FIRST;
      case MDY -> MONTH_FIRST;
      case YMD -> YEAR_FIRST;
    };
  }

  boolean isNumber() {
    return this == POINT || this == COMMA;
  }

  /** Whether it gives seconds since 1970. */
  boolean isDate() {
    return !isNumber() && this != TIME_OF_DAY;
  }

  DateOrder order() {
    return this == DAY_FIRST ? DateOrder.DMY : this == MONTH_FIRST ? DateOrder.MDY : DateOrder.YMD;
  }
}
