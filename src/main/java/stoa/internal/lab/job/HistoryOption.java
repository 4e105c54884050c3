package stoa.internal.lab.job;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The options for reading a history and fitting to it. The command line, a settings file, the
 * server's jobs and the library all take those that are listed here, and {@link HistoryOptions}
 * gives them their meaning.
 */
public enum HistoryOption {
  SUPPLY(
      Form.BY_ITEM,
      "a=9,b=5|N",
      "Units in each episode or night. Items not named have none; N gives each N."),
  EPISODE(
      "COL",
      "The run of the market that a row is in (default: episode); day or week cuts timestamps."),
  TIME(
      "COL",
      "When the buyer came: a number, a time of day, a timestamp, or DATE+TIME in two columns"
          + " (default: time)."),
  ITEM("COL", "What it wanted (default: item; with no such column, all rows are one kind)."),
  VALUE("COL", "What that was worth to it (default: value)."),
  BUYER(
      "COL", "Rows of an episode that agree here are one buyer (default: buyer, if there is one)."),
  COUNTDOWN("Time runs from high to low, as days ahead do."),
  SUBSTITUTES("FILE", "CSV of wanted,offered,share: what else a buyer would take."),
  WINDOWS("N", "The most windows of time (default: to suit the data)."),
  TYPES("N", "The most types in a window, but at least one an item (default: to suit the data)."),
  HOLDOUT("N", "Leave the last N episodes out of the fit. A backtest replays them."),

  START("COL", "Rows are stays, with their first night here."),
  END("COL", "A stay's day of leaving."),
  NIGHTS("COL[+COL]", "Its length, instead of --end."),
  BOOKED("COL", "When it was booked; or give its days ahead with --time and --countdown."),
  PER_NIGHT("The value is a nightly rate, not the whole stay's."),
  ROOMS("COL", "How many rooms a row is for. They share its value, unless that is --per-night."),
  BOOKING("COL", "A code whose rows are one booking, with their values added."),
  CANCELLED("COL", "The day on which a stay was cancelled; empty if it was not."),
  FROM("DATE", "Sell the stays that start from this day (default: that of --as-of)."),
  TO("DATE", "The last day on which they may start (default with --as-of: a year on)."),
  AS_OF(
      "DATE",
      "Use only what was known before this day. Bookings on hand then take their rooms, and if it"
          + " is today, so do today's."),
  ELASTICITY(
      "auto|E|none",
      "How guests answer to price; none takes the rate paid for the value (default: auto for stays"
          + " with revenue)."),
  OVERBOOK("COST", "Take more bookings than rooms, at this cost a night for a guest turned away."),
  RANK(Form.LIST, "a,d,e", "Kinds of room from the cheapest up, which each night's rates keep to."),

  ENCODING(
      "NAME",
      "The text's encoding, such as windows-1250, if it is neither Unicode nor Windows-1252."),
  SHEET("NAME|N", "A workbook's sheet (default: the first)."),
  WHERE(
      Form.REPEATED,
      "COL=A,B|COL!=A,B",
      "Keep, or drop, the rows with these values. It may be repeated."),
  DROP_REPEATS("Count rows that are the same in every cell once."),
  ZONE(
      "ZONE",
      "The seller's time zone, such as Europe/Lisbon. Times with an offset are moved to it."),
  DECIMAL("point|comma", "The decimal mark, if the file does not show it."),
  DATES("dmy|mdy|ymd", "The order within dates, if the file does not show it."),
  DATE_FORMAT(
      "PATTERN", "Another form of date, such as ddMMyyyy, or 'd MMMM yyyy@pl' with its language."),
  SKIP_UNREADABLE("Skip and count the rows that cannot be read, instead of stopping."),

  OBJECTIVE("NAME", "welfare (default), or revenue for prices that earn the most."),
  TICK("T", "Every price is a multiple of T (default for revenue: the history's least coin)."),
  FLOOR(Form.BY_ITEM, "a=80,b=120|N", "The least price, by item or for all."),
  CEILING(Form.BY_ITEM, "a=80,b=120|N", "The highest price, by item or for all."),
  LADDER(Form.LIST, "99,129,159", "The only prices to post."),
  TIES(
      "buy|pass",
      "What a buyer does at a price equal to its value (default: buy for revenue, else pass)."),
  SCALE_DEMAND("F", "Expect F times as many buyers as before."),
  SCALE_VALUES("F", "Expect buyers to pay F times as much as before.");

  /** How a value is written, as text and in JSON. */
  public enum Form {
    /** One word, number or heading. */
    SINGLE,
    /** On or off. */
    SWITCH,
    /** With commas between its values, or a JSON list. */
    LIST,
    /** A flag that may be repeated, or a JSON list. */
    REPEATED,
    /** One number, or one for each of some items: {@code a=9,b=5}, or a JSON object. */
    BY_ITEM
  }

  public final Form form;

  /** What the help shows in the place of its value. */
  public final String label;

  public final String help;

  HistoryOption(String help) {
    this(Form.SWITCH, "", help);
  }

  HistoryOption(String label, String help) {
    this(Form.SINGLE, label, help);
  }

  HistoryOption(Form form, String label, String help) {
    this.form = form;
    this.label = label;
    this.help = help;
  }

  /** Its name in JSON and in a problem's template, such as {@code perNight}. */
  public String field() {
    return Pattern.compile("_(.)")
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
