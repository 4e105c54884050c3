package stoa.internal.server;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;

/** The dashboard and the buyer's page, served from the jar. */
final class Pages {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private Pages() {}

  /** Sets the headers that every answer carries. */
  static void secure(RoutingContext call) {
    call.response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("Referrer-Policy", "no-referrer")
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Cache-Control", "no-store");
    call.next();
  }

  static void serve(Router router) {}
}
