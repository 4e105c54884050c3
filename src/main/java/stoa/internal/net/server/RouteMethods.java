package stoa.internal.net.server;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stoa.internal.trading.runtime.Refusal;

/** What HTTP expects of every route: HEAD wherever there is GET, and {@code Allow} with a 405. */
final class RouteMethods {
  private RouteMethods() {}

  /** Call it once the router has all its routes. */
  static void complete(Router router) {
    Map<String, Set<String>> byPath = new HashMap<>();
    for (Route route : List.copyOf(router.getRoutes())) {
      if (route.methods() == null) {
        continue;
      }
      if (route.methods().contains(HttpMethod.GET)) {
        route.method(HttpMethod.HEAD);
      }
      // A route's name is its path, or else its pattern.
      Set<String> allowed = byPath.computeIfAbsent(route.getName(), path -> new TreeSet<>());
      if (allowed.isEmpty()) {
        (route.getPath() != null
                ? router.route(route.getPath())
                : router.routeWithRegex(route.getName()))
            .handler(call -> refuseOthers(call, allowed));
      }
      route.methods().forEach(method -> allowed.add(method.name()));
    }
  }

  private static void refuseOthers(RoutingContext call, Set<String> allowed) {
    String method = call.request().method().name();
    if (allowed.contains(method)) {
      call.next();
    } else {
      call.response().putHeader(HttpHeaders.ALLOW, String.join(", ", allowed));
      call.fail(new Refusal(405, "method_not_allowed", "this route does not take " + method));
    }
  }
}
