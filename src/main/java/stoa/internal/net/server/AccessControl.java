package stoa.internal.net.server;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.market.Names;
import stoa.internal.trading.runtime.Refusal;

/** Decides who may call: the operator by token, and pages by origin. */
record AccessControl(ServerSettings settings) {
  private static final String BEARER = "Bearer ";

  boolean isToken(String token) {
    return Hashes.same(token, settings.token());
  }

  boolean isOperator(HttpServerRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    return header != null
        && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        && isToken(header.substring(BEARER.length()).strip());
  }

  static Refusal unauthorized() {
    return new Refusal(
        401, "unauthorized", "send the operator's token as Authorization: Bearer TOKEN");
  }

  void requireOperator(RoutingContext call) {
    if (isOperator(call.request())) {
      call.next();
    } else {
      call.response().putHeader("WWW-Authenticate", "Bearer");
      call.fail(unauthorized());
    }
  }

  /** Browsers let any site open a WebSocket to any other, and say which in this header. */
  void checkOrigin(RoutingContext call) {
    String origin = call.request().getHeader(HttpHeaders.ORIGIN);
    String host = call.request().getHeader(HttpHeaders.HOST);
    if (origin == null
        || origin.equalsIgnoreCase("http://" + host)
        || origin.equalsIgnoreCase("https://" + host)) {
      call.next();
    } else if (settings.origins().contains(origin)) {
      call.response()
          .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
          .putHeader(HttpHeaders.VARY, "Origin");
      answerPreflight(call);
    } else {
      call.fail(
          new Refusal(
              403,
              "forbidden_origin",
              "pages from "
                  + Names.quote(origin)
                  + " may not call this server; see --allow-origin"));
    }
  }

  /** A browser asks leave, without the token, before a page may send one or send JSON. */
  private static void answerPreflight(RoutingContext call) {
    if (call.request().method().equals(HttpMethod.OPTIONS)
        && call.request().headers().contains(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)) {
      call.response()
          .setStatusCode(204)
          .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST, DELETE")
          .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, Content-Type")
          .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "600")
          .end();
    } else {
      call.next();
    }
  }
}
