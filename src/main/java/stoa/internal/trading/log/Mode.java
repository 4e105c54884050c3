package stoa.internal.trading.log;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.files.EnumNames;

/** Which state machine a log belongs to. */
public enum Mode {
  TURNS(2),
  SHOP(3),
  GAME(2);

  /** It stands before the terms, so a long first line need not be parsed for it. */
  private static final Pattern NAMED = Pattern.compile("\\s*\\{[^{]*\"mode\"\\s*:\\s*\"(\\w+)\"");

  /** The latest format of its logs. Every later release must read every earlier one. */
  final int newestFormat;

  Mode(int newestFormat) {
    this.newestFormat = newestFormat;
  }

  /** The mode that a log's first line names. One that names none, or no known one, gives turns. */
  public static Mode of(String firstLine) {
    Matcher named = NAMED.matcher(firstLine).region(0, Math.min(512, firstLine.length()));
    String label = named.lookingAt() ? named.group(1) : "";
    return Arrays.stream(values())
        .filter(mode -> mode.label().equals(label))
        .findAny()
        .orElse(TURNS);
  }

  /** The mode of a log. Only its first line is read. */
  public static Mode of(LogSource log) {
    return log.first().map(Mode::of).orElse(TURNS);
  }

  public String label() {
    return EnumNames.label(this);
  }
}
