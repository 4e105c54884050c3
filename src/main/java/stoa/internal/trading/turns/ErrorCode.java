package stoa.internal.trading.turns;

import java.util.Arrays;
import java.util.Locale;

/** The error codes of the buyer protocol. */
public enum ErrorCode {
  BAD_MESSAGE,
  OUT_OF_TURN,
  WRONG_STEP,
  NOT_OFFERED,
  UNKNOWN_ITEM,
  KEY_CONFLICT,
  OTHER_MARKET,
  SUPERSEDED,
  BAD_SEAT,
  SEAT_TAKEN,
  SEAT_EXPIRED,
  QUEUE_FULL,
  NAME_TAKEN,
  REMOVED,
  TOO_LARGE,
  UNAVAILABLE;

  /** The one with this code. A code that only a newer Stoa knows counts as a bad message. */
  public static ErrorCode of(String code) {
    return Arrays.stream(values())
        .filter(each -> each.code().equals(code))
        .findAny()
        .orElse(BAD_MESSAGE);
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Notice.Refusal because(String message) {
    return new Notice.Refusal(this, message);
  }
}
