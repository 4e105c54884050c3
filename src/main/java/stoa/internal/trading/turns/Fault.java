package stoa.internal.trading.turns;

import java.util.Locale;

/** The error codes of the buyer protocol. */
public enum Fault {
  BAD_MESSAGE,
  OUT_OF_TURN,
  WRONG_STEP,
  NOT_OFFERED,
  UNKNOWN_ITEM,
  KEY_CONFLICT,
  SUPERSEDED,
  BAD_SEAT,
  SEAT_TAKEN,
  SEAT_EXPIRED,
  QUEUE_FULL,

  TOO_LARGE,
  UNAVAILABLE;

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Notice.Refusal because(String message) {
    return new Notice.Refusal(this, message);
  }
}
