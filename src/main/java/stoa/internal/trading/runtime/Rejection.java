package stoa.internal.trading.runtime;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.concurrent.CompletionException;
import stoa.internal.files.BuyerMessages;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.turns.Fault;

/** A request that is turned down, with the HTTP status and error code that say why. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = System.getLogger("stoa");

  private final int status;
  private final String code;

  public Rejection(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  public static Rejection noMarket(String market) {
    return new Rejection(404, "not_found", "there is no market " + Names.quote(market));
  }

  public static Rejection unavailable(String why) {
    return new Rejection(503, "unavailable", why + "; try again shortly");
  }

  static Rejection damaged(Throwable fault) {
    return new Rejection(
        500, "damaged", "this market is damaged and has been set aside: " + fault.getMessage());
  }

  /** What to tell a client about any failure. One that is Stoa's own fault is logged, not told. */
  public static Rejection of(Throwable failure) {
    Throwable cause = unwrap(failure);
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof Rejection rejection) {
      return rejection;
    }
    if (cause instanceof BadInput) {
      return new Rejection(
          400, cause instanceof Inapplicable ? "inapplicable" : "bad_request", message);
    }
    if (cause instanceof BrokenLog fault) {
      return damaged(fault);
    }
    if (cause instanceof OutOfMemoryError) {
      return new Rejection(
          507,
          "out_of_memory",
          "the server has too little memory for this; start it with a larger heap, such as"
              + " JAVA_OPTS=-Xmx4g");
    }
    LOG.log(Level.ERROR, "a request failed", cause);
    return new Rejection(500, "internal", "the server failed; its log says why");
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

  public String toJson() {
    return Json.object(
        out -> out.object("error", fields -> out.put("code", code).put("message", getMessage())));
  }

  /** The same as a message to a buyer. */
  public String toBuyer() {
    return BuyerMessages.write(
        Fault.UNAVAILABLE.because(
            status == 503 ? String.valueOf(getMessage()) : "this market is out of order"));
  }
}
