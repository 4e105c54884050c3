package stoa.internal.trading.runtime;

import java.util.concurrent.CompletionException;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.shop.ShopRefusal;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Notice;

/** A request that is turned down, with the HTTP status and error code that say why. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String code;

  public Refusal(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  public static Refusal noMarket(String market) {
    return new Refusal(404, "not_found", "there is no market " + Names.quote(market));
  }

  public static Refusal noGame(String game) {
    return new Refusal(404, "not_found", "there is no game " + Names.quote(game));
  }

  public static Refusal unavailable(String why) {
    return new Refusal(503, "unavailable", why + "; try again shortly");
  }

  public static Refusal wrongMode(Mode mode) {
    return new Refusal(
        409, "wrong_mode", "this market's mode is " + mode.label() + ", which has no such route");
  }

  static Refusal heapShort(String why) {
    return new Refusal(
        507, "out_of_memory", why + "; start it with a larger heap, such as JAVA_OPTS=-Xmx4g");
  }

  static Refusal damaged(Throwable fault) {
    return new Refusal(
        500, "damaged", "this market is damaged and has been set aside: " + fault.getMessage());
  }

  /** What to tell a client about any failure. One that is Stoa's own fault is logged, not told. */
  public static Refusal of(Throwable failure) {
    Throwable cause = unwrap(failure);
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof Refusal refusal) {
      return refusal;
    }
    if (cause instanceof ShopRefusal refusal) {
      return new Refusal(
          refusal.code() == ShopRefusal.Code.NOT_FOUND ? 404 : 409,
          refusal.code().label(),
          message);
    }
    if (cause instanceof BadInput) {
      return new Refusal(
          400, cause instanceof Inapplicable ? "inapplicable" : "bad_request", message);
    }
    if (cause instanceof BrokenLog fault) {
      return damaged(fault);
    }
    if (cause instanceof Journal.Corrupt) {
      return new Refusal(500, "damaged", message);
    }
    if (cause instanceof OutOfMemoryError) {
      return heapShort("the server has too little memory for this");
    }
    ServerLog.error("a request failed", cause);
    return new Refusal(500, "internal", "the server failed; its log says why");
  }

  static Throwable unwrap(Throwable failure) {
    return failure instanceof CompletionException && failure.getCause() != null
        ? failure.getCause()
        : failure;
  }

  public int status() {
    return status;
  }

  public String code() {
    return code;
  }

  /** Whether the market is damaged, and has been set aside. */
  boolean isDamage() {
    return code.equals("damaged");
  }

  /** Whether the same request may succeed later, or on another node. */
  public boolean temporary() {
    return status == 503;
  }

  static boolean isHeapShort(Throwable failure) {
    return unwrap(failure) instanceof OutOfMemoryError
        || (failure instanceof Refusal refusal && refusal.heapShort());
  }

  boolean heapShort() {
    return status == 507;
  }

  /** The same as a notice to a buyer. */
  public Notice toNotice() {
    return ErrorCode.UNAVAILABLE.because(
        temporary()
            ? String.valueOf(getMessage())
            : heapShort()
                ? "the server has too little memory to run this market"
                : "this market is out of order");
  }
}
