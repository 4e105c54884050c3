package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.files.EnumNames;
import stoa.internal.market.Names;
import stoa.internal.trading.journal.AccessKey;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/** Decides who may call: programs by token or key, and pages by origin. */
record AccessControl(ServerSettings settings, RuntimeContext runtime) {
  private static final String KEY = "key";
  private static final String BEARER = "Bearer ";

  /** The token or key that a request shows, or else nothing. */
  static String credential(HttpServerRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).strip()
        : "";
  }

  /**
   * Fails unless a token or a key has this right, and gives the key if it is one. The store is
   * asked every time, so that a key which has been ended stops working at once on every node.
   *
   * @param market the one that is to be touched, or null for the server as a whole
   */
  Future<Optional<AccessKey>> permit(String credential, Right right, @Nullable String market) {
    if (Hashes.same(credential, settings.token())) {
      return Future.succeededFuture(Optional.empty());
    }
    Future<Optional<AccessKey>> found =
        credential.startsWith(KeyRoutes.PREFIX)
            ? runtime.ask(journal -> journal.findKey(Hashes.of(credential)))
            : Future.succeededFuture(Optional.empty());
    return found.map(
        key -> Optional.of(check(key.orElseThrow(AccessControl::unauthorized), right, market)));
  }

  private static AccessKey check(AccessKey key, Right right, @Nullable String market) {
    if (!right.grantedBy(key.scope())) {
      throw forbidden(
          key,
          "has the scope "
              + EnumNames.label(key.scope())
              + ", and this needs "
              + (right == Right.OWN ? "the operator's token" : "another"));
    }
    if (key.market() != null && !key.market().equals(market)) {
      throw forbidden(key, "is only for the market " + key.market());
    }
    return key;
  }

  private static Refusal forbidden(AccessKey key, String why) {
    return new Refusal(403, "forbidden", "the key " + Names.quote(key.name()) + " " + why);
  }

  private static Refusal unauthorized() {
    return new Refusal(
        401,
        "unauthorized",
        "send the operator's token as Authorization: Bearer TOKEN, or a key that has not been"
            + " ended");
  }

  /** Lets a request proceed if it has this right, with nothing of its body read before then. */
  void require(RoutingContext call, Right right, @Nullable String market, Runnable proceed) {
    Future<Optional<AccessKey>> permitted = permit(credential(call.request()), right, market);
    boolean waits = !permitted.isComplete();
    if (waits) {
      call.request().pause();
    }
    permitted
        .map(
            key -> {
              key.ifPresent(used -> call.put(KEY, used));
              if (waits) {
                call.request().resume();
              }
              proceed.run();
              return key;
            })
        .onFailure(call::fail);
  }

  /** The key that let a request in; null for the token, or on a public route. */
  static @Nullable AccessKey keyOf(RoutingContext call) {
    return call.get(KEY);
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
