package stoa.internal.trading.shop;

import java.util.Locale;

/** A well-formed request that a shop turns down as things stand. Nothing is recorded of it. */
public final class ShopRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why. */
  public enum Code {
    PRICE_CHANGED,
    SOLD_OUT,
    CLOSED,
    CONFLICT,
    EXPIRED,
    CANCELLED,
    NOT_FOUND,
    NOT_ENOUGH_STOCK,
    HELD,
    FULL;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Code code;

  ShopRefusal(Code code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  public Code code() {
    return code;
  }
}
